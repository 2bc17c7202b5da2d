#include "vtkSharpTextureRepresentation.h"

#include "Adaptors/Background/Twin.h"
#include "Adaptors/Parallel/Controller.h"
#include "TextureSheet.h"
#include "vtkFieldDrivenAlgorithm.h"
#include "vtkFieldTextureRepresentation.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataDeliveryManager.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkSharpTextureRepresentation);

namespace
{

/// How long an impatient Serve() may hold up the main thread, in seconds.
constexpr double servingTime = 0.01;

ft::Sheets sharpSheetsOf(vtkDataObject* texture, const ft::ColorArray& array, bool shaded)
{
  if (auto* image = vtkImageData::SafeDownCast(texture))
  {
    return ft::sheetsOf(image, image->GetExtent(), array, shaded);
  }
  // A view's atlas holds the input's array, wherever that lies on the mesh. It cannot be given one
  // of the output's, such as the normals, since several triangles share each texel.
  auto* surface = vtkPolyData::SafeDownCast(texture);
  if (!surface || surface->GetNumberOfCells() == 0 ||
      !(array.name.empty() || surface->GetFieldData()->HasArray(array.name.c_str())))
  {
    return {};
  }
  return ft::surfaceSheetsOf(surface, {vtkDataObject::POINT, array.name});
}

} // namespace

struct vtkSharpTextureRepresentation::Work
{
  /// A job shares this with the main thread, which reads it only when the job has ended.
  struct Result
  {
    ft::Sheets sheets;
    std::optional<ft::Failure> failure;
    /// The filter whose update is anticipated.
    vtkFieldTexturesAlgorithm* follower = nullptr;
    /// If that is the surface on show: its atlas, and what the sheets are coloured by.
    vtkSmartPointer<vtkDataArray> atlas;
    ft::ColorArray array;
  };

  std::shared_ptr<ft::Twin> painter = std::make_shared<ft::Twin>();
  std::shared_ptr<ft::Twin> follower = std::make_shared<ft::Twin>();
  std::shared_ptr<Result> result;
  /// An anticipated one, until the display has been updated.
  std::shared_ptr<Result> baked;
  ft::Worker worker;
};

vtkSharpTextureRepresentation::vtkSharpTextureRepresentation()
  : Background(std::make_unique<Work>()), Sheets(vtkSmartPointer<vtkMultiBlockDataSet>::New())
{
  this->SetNumberOfInputPorts(0);
}

vtkSharpTextureRepresentation::~vtkSharpTextureRepresentation() = default;

void vtkSharpTextureRepresentation::Start(const double* camera, int width, int height,
                                          double magnification, double time)
{
  this->Cancel();
  vtkFieldTexturesAlgorithm* filter = ft::Twin::sourceOfTexture(this->Whole);
  if (!filter)
  {
    return;
  }
  const ft::ColorArray array{this->Whole->Association, this->Whole->ArrayName};
  ft::View view{width, height, magnification};
  std::copy_n(camera, 16, view.camera.begin());
  view.colorArray = {array.name, array.association == vtkDataObject::CELL};
  Work& work = *this->Background;
  work.result = std::make_shared<Work::Result>();
  work.worker.start([=, shaded = this->Whole->ShadeImages, twin = work.painter,
                     result = work.result](ft::Job& job) {
    result->failure = twin->draw(job, filter, time, view, [&](vtkDataObject* texture) {
      result->sheets = sharpSheetsOf(texture, array, shaded);
    });
  });
}

void vtkSharpTextureRepresentation::Anticipate(vtkObject* filter, const double* settings,
                                               double time)
{
  this->Cancel();
  auto* follower = vtkFieldDrivenAlgorithm::SafeDownCast(filter);
  // Layers are quick, and hand on arrays that the main thread uses meanwhile.
  if (!follower || follower->IsA("vtkTextureLayers") ||
      ft::ranksOf(follower->GetController()).count() > 1)
  {
    return;
  }
  ft::FieldFilter::ViewSettings wanted{{}, static_cast<int>(settings[6])};
  std::copy_n(settings, 6, wanted.region.begin());
  Work& work = *this->Background;
  work.result = std::make_shared<Work::Result>(Work::Result{{}, {}, follower});
  work.result->array = {this->Whole->Association, this->Whole->ArrayName};
  const bool shown = ft::Twin::sourceOfTexture(this->Whole) == follower;
  work.worker.start([=, twin = work.follower, result = work.result](ft::Job& job) {
    result->failure = twin->anticipate(job, follower, time, wanted, [&](vtkDataObject* output) {
      if (auto* surface = vtkPolyData::SafeDownCast(output); surface && shown)
      {
        result->atlas = surface->GetFieldData()->GetArray("Texture");
        result->sheets = ft::surfaceSheetsOf(surface, result->array);
      }
    });
  });
}

ft::Sheets vtkSharpTextureRepresentation::SheetsOfSurface(vtkDataSet* surface,
                                                          const ft::ColorArray& array)
{
  const auto baked = std::move(this->Background->baked);
  return baked && baked->atlas && baked->atlas == surface->GetFieldData()->GetArray("Texture") &&
                 baked->array.name == array.name && baked->array.association == array.association
             ? baked->sheets
             : ft::surfaceSheetsOf(surface, array);
}

int vtkSharpTextureRepresentation::Serve(bool patient)
{
  Work& work = *this->Background;
  while (!work.worker.serve(patient ? 1 : servingTime))
  {
    if (!patient)
    {
      return BUSY;
    }
  }
  const std::shared_ptr<Work::Result> result = std::move(work.result);
  if (!result)
  {
    return NOTHING;
  }
  const ft::Ranks ranks = ft::ranksOf(vtkMultiProcessController::GetGlobalController());
  if (result->failure)
  {
    if (patient && ranks.isRoot() && !result->failure->text.empty())
    {
      vtkWarningMacro(<< "The texture is magnified, because it could not be made at the "
                         "picture's size. "
                      << result->failure->text);
    }
    return NOTHING;
  }
  if (result->follower)
  {
    work.follower->handOver(result->follower);
    work.baked = result;
    return READY;
  }
  this->Sheets = ft::blocksOf(result->sheets);
  return this->Sheets->GetNumberOfBlocks() > 0 ? READY : NOTHING;
}

void vtkSharpTextureRepresentation::Cancel()
{
  this->Background->worker.cancel();
  this->Background->result.reset();
}

void vtkSharpTextureRepresentation::Collect()
{
  this->MarkModified();
  // That spares what an animation has cached, which was made for another camera.
  if (auto* view = vtkPVView::SafeDownCast(this->GetView()))
  {
    view->GetDeliveryManager()->ClearCache(this);
  }
}

void vtkSharpTextureRepresentation::Outdate()
{
  this->Cancel();
  this->Shown = false;
  ++this->Version;
}

void vtkSharpTextureRepresentation::SetVisibility(bool visible)
{
  if (!visible && this->GetVisibility())
  {
    // A hidden display holds no memory for this.
    this->Outdate();
    this->Background->painter = std::make_shared<ft::Twin>();
    this->Background->follower = std::make_shared<ft::Twin>();
    this->Sheets = vtkSmartPointer<vtkMultiBlockDataSet>::New();
    this->Collect();
  }
  this->Superclass::SetVisibility(visible);
}

int vtkSharpTextureRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                      vtkInformation* in, vtkInformation* out)
{
  if (!this->Superclass::ProcessViewRequest(request, in, out))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    // Its true size could make the view change where it renders, and so move all other data.
    vtkPVRenderView::SetPiece(in, this, this->Sheets, 1);
  }
  return 1;
}
