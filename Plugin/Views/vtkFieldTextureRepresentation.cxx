#include "vtkFieldTextureRepresentation.h"

#include "TextureSheet.h"

#include <vtkActor.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkPropAssembly.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTexture.h>

#include <array>

vtkStandardNewMacro(vtkFieldTextureRepresentation);

namespace
{

/// Ranks must agree on the blocks, so each has as many as a volume can have sheets.
constexpr unsigned int blocksPerRank = 9;

vtkSmartPointer<vtkActor> actorFor(vtkPolyData* sheet, vtkImageData* pixels)
{
  vtkNew<vtkTexture> texture;
  texture->SetInputData(pixels);
  // No mipmaps: they would average fine streaks to flat grey.
  texture->InterpolateOn();

  texture->SetWrap(vtkTexture::ClampToEdge);
  vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(sheet);
  mapper->ScalarVisibilityOff();
  auto actor = vtkSmartPointer<vtkActor>::New();
  actor->SetMapper(mapper);
  actor->SetTexture(texture);
  actor->PickableOff();
  // Lighting would change the greys with the angle of view.
  actor->GetProperty()->LightingOff();
  return actor;
}

} // namespace

vtkFieldTextureRepresentation::vtkFieldTextureRepresentation()
  : Sheets(vtkSmartPointer<vtkMultiBlockDataSet>::New())
{
}

vtkFieldTextureRepresentation::~vtkFieldTextureRepresentation() = default;

int vtkFieldTextureRepresentation::FillInputPortInformation(int, vtkInformation* information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkFieldTextureRepresentation::RequestData(vtkInformation* request,
                                               vtkInformationVector** inputs,
                                               vtkInformationVector* outputs)
{
  this->Sheets = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  this->Image = vtkSmartPointer<vtkImageData>::New();
  if (inputs[0]->GetNumberOfInformationObjects() == 1)
  {
    this->Image->ShallowCopy(vtkImageData::GetData(inputs[0]));
    const int* whole =
        vtkStreamingDemandDrivenPipeline::GetWholeExtent(inputs[0]->GetInformationObject(0));
    vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
    this->Sheets->SetNumberOfBlocks(blocksPerRank * ranks->GetNumberOfProcesses());
    unsigned int block = blocksPerRank * ranks->GetLocalProcessId();
    for (const auto& sheet : ft::sheetsOf(this->Image, whole, this->ArrayName))
    {
      this->Sheets->SetBlock(block++, sheet);
    }
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

vtkDataObject* vtkFieldTextureRepresentation::GetRenderedDataObject(int) { return this->Image; }

int vtkFieldTextureRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                      vtkInformation* in, vtkInformation* out)
{
  if (!this->Superclass::ProcessViewRequest(request, in, out))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    vtkPVRenderView::SetPiece(in, this, this->Sheets);
    std::array<double, 6> bounds{};
    this->Sheets->GetBounds(bounds.data());
    vtkPVRenderView::SetGeometryBounds(in, this, bounds.data(), this->Style->GetMatrix());
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    this->UpdateActors(vtkPVRenderView::GetDeliveredPiece(in, this));
  }
  return 1;
}

void vtkFieldTextureRepresentation::UpdateActors(vtkDataObject* delivered)
{
  const auto sheets = delivered ? vtkCompositeDataSet::GetDataSets<vtkPolyData>(delivered)
                                : std::vector<vtkPolyData*>();
  std::string painted = std::to_string(this->LookupTable ? this->LookupTable->GetMTime() : 0) +
                        (this->MapScalars ? "m" : "d");
  for (vtkPolyData* sheet : sheets)
  {
    painted += ' ' + std::to_string(sheet->GetMTime());
  }
  if (painted != this->Painted)
  {
    this->Painted = painted;
    for (const auto& actor : this->Actors)
    {
      this->Assembly->RemovePart(actor);
    }
    this->Actors.clear();
    for (vtkPolyData* sheet : sheets)
    {
      if (sheet->GetNumberOfCells() == 0)
      {
        continue;
      }
      this->Actors.push_back(
          actorFor(sheet, ft::paintSheet(sheet, this->LookupTable, this->MapScalars)));
      this->Assembly->AddPart(this->Actors.back());
    }
  }
  std::array<double, 3> color{1, 1, 1};
  if (this->ArrayName.empty())
  {
    this->Style->GetProperty()->GetColor(color.data());
  }
  const double opacity = this->Style->GetProperty()->GetOpacity();
  for (const auto& actor : this->Actors)
  {
    actor->SetUserMatrix(this->Style->GetMatrix());
    actor->GetProperty()->SetColor(color.data());
    actor->GetProperty()->SetOpacity(opacity);
    // Holes are discarded, so they need no sorting by depth.
    actor->SetForceOpaque(opacity >= 1);
  }
}

bool vtkFieldTextureRepresentation::AddToView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView)
  {
    renderView->GetRenderer()->AddActor(this->Assembly);
  }
  return renderView && this->Superclass::AddToView(view);
}

bool vtkFieldTextureRepresentation::RemoveFromView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView)
  {
    renderView->GetRenderer()->RemoveActor(this->Assembly);
  }
  return renderView && this->Superclass::RemoveFromView(view);
}

void vtkFieldTextureRepresentation::SetVisibility(bool visible)
{
  this->Assembly->SetVisibility(visible);
  this->Superclass::SetVisibility(visible);
}

void vtkFieldTextureRepresentation::SetColorArrayName(int, int, int, int, const char* name)
{
  if (const std::string chosen = name ? name : ""; chosen != this->ArrayName)
  {
    this->ArrayName = chosen;
    this->MarkModified();
  }
}

void vtkFieldTextureRepresentation::SetLookupTable(vtkScalarsToColors* colors)
{
  this->LookupTable = colors;
}

void vtkFieldTextureRepresentation::SetMapScalars(int map) { this->MapScalars = map != 0; }

void vtkFieldTextureRepresentation::SetDiffuseColor(double red, double green, double blue)
{
  this->Style->GetProperty()->SetColor(red, green, blue);
}

void vtkFieldTextureRepresentation::SetOpacity(double opacity)
{
  this->Style->GetProperty()->SetOpacity(opacity);
}

void vtkFieldTextureRepresentation::SetPosition(double x, double y, double z)
{
  this->Style->SetPosition(x, y, z);
}

void vtkFieldTextureRepresentation::SetOrientation(double x, double y, double z)
{
  this->Style->SetOrientation(x, y, z);
}

void vtkFieldTextureRepresentation::SetScale(double x, double y, double z)
{
  this->Style->SetScale(x, y, z);
}

void vtkFieldTextureRepresentation::SetOrigin(double x, double y, double z)
{
  this->Style->SetOrigin(x, y, z);
}
