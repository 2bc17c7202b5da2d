#include "vtkFieldTextureRepresentation.h"

#include "Adaptors/Background/Twin.h"
#include "Core/Techniques/Glyphs/Instances.h"
#include "SolidSheets.h"
#include "vtkSharpTextureRepresentation.h"

#include <vtkActor.h>
#include <vtkCommand.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>
#include <vtkShaderProperty.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTexture.h>

#include <algorithm>
#include <array>
#include <utility>

vtkStandardNewMacro(vtkFieldTextureRepresentation);

namespace
{

vtkSmartPointer<vtkTexture> textureOf(vtkImageData* pixels, bool mipmaps)
{
  auto texture = vtkSmartPointer<vtkTexture>::New();
  texture->SetInputData(pixels);
  texture->InterpolateOn();
  texture->SetWrap(vtkTexture::ClampToEdge);
  texture->SetMipmap(mipmaps);
  // With more, software OpenGL distorts a magnified texture.
  texture->SetMaximumAnisotropicFiltering(1);
  return texture;
}

/// It is lit and culled `like` another, if one is given.
vtkSmartPointer<vtkActor> actorFor(vtkPolyData* sheet, vtkImageData* pixels, vtkActor* like)
{
  const vtkSmartPointer<vtkMapper> instances = ft::instanceMapperOf(sheet);
  const vtkSmartPointer<vtkMapper> mapper =
      instances ? instances : vtkSmartPointer<vtkMapper>::Take(vtkPolyDataMapper::New());
  const bool onPoints = pixels && !sheet->GetPointData()->GetTCoords();
  vtkNew<vtkPolyData> colored;
  colored->ShallowCopy(sheet);
  colored->GetPointData()->SetScalars(onPoints ? pixels->GetPointData()->GetScalars() : nullptr);
  mapper->SetInputDataObject(colored);
  mapper->SetScalarVisibility(onPoints);
  auto actor = vtkSmartPointer<vtkActor>::New();
  actor->SetMapper(mapper);
  actor->SetTexture(pixels && !onPoints ? textureOf(pixels, false) : nullptr);
  actor->PickableOff();
  if (instances)
  {
    return actor;
  }
  if (like)
  {
    actor->SetProperty(like->GetProperty());
    actor->SetShaderProperty(like->GetShaderProperty());
    return actor;
  }
  // Lighting would only change a flat texture's greys with the angle of view.
  const bool curved = !sheet->GetFieldData()->HasArray(ft::slicesMark) &&
                      (!pixels || (onPoints ? !ft::isFlat(sheet) : sheet->GetNumberOfCells() > 1));
  actor->GetProperty()->SetLighting(curved);
  if (curved)
  {
    // The two sides of a thin sheet often poke through each other. The one that faces us wins.
    actor->GetShaderProperty()->AddFragmentShaderReplacement(
        "//VTK::Depth::Impl", true,
        "gl_FragDepth = mix(gl_FragCoord.z, 1.0, gl_FrontFacing ? 0.0 : 0.008);", false);
    // Through a globe's open land, the far side would pass for data that lies there.
    const int facing = ft::ballFacing(sheet);
    actor->GetProperty()->SetBackfaceCulling(facing > 0);
    actor->GetProperty()->SetFrontfaceCulling(facing < 0);
  }
  return actor;
}

bool showsWires(vtkActor* actor) { return ft::isWires(actor->GetMapper()->GetInput()); }

} // namespace

vtkSmartPointer<vtkMultiBlockDataSet> ft::blocksOf(const Sheets& own)
{
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  const auto count = static_cast<int>(own.size());
  int most = count;
  ranks->AllReduce(&count, &most, 1, vtkCommunicator::MAX_OP);
  auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  blocks->SetNumberOfBlocks(most * ranks->GetNumberOfProcesses());
  for (int i = 0; i < count; ++i)
  {
    blocks->SetBlock(most * ranks->GetLocalProcessId() + i, own[i]);
  }
  return blocks;
}

vtkFieldTextureRepresentation::vtkFieldTextureRepresentation()
  : Sheets(vtkSmartPointer<vtkMultiBlockDataSet>::New())
{
  this->Sharp->SetWhole(this);
}

vtkFieldTextureRepresentation::~vtkFieldTextureRepresentation()
{
  for (std::size_t i = 0; this->Renderer && i < this->RenderObservers.size(); ++i)
  {
    this->Renderer->RemoveObserver(this->RenderObservers[i]);
  }
}

unsigned int vtkFieldTextureRepresentation::Initialize(unsigned int firstId, unsigned int lastId)
{
  return this->Sharp->Initialize(this->Superclass::Initialize(firstId, lastId), lastId);
}

void vtkFieldTextureRepresentation::MarkModified()
{
  this->Sharp->Outdate();
  this->Superclass::MarkModified();
}

vtkSharpTextureRepresentation* vtkFieldTextureRepresentation::GetSharp() { return this->Sharp; }

int vtkFieldTextureRepresentation::FillInputPortInformation(int, vtkInformation* information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkFieldTextureRepresentation::RequestData(vtkInformation* request,
                                               vtkInformationVector** inputs,
                                               vtkInformationVector* outputs)
{
  this->Sheets = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  this->Data = vtkSmartPointer<vtkImageData>::New();
  if (inputs[0]->GetNumberOfInformationObjects() == 1)
  {
    vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
    this->Data = vtk::TakeSmartPointer(input->NewInstance());
    this->Data->ShallowCopy(input);
    const ft::ColorArray array{this->Association, this->ArrayName};
    ft::Sheets own;
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(this->Data))
    {
      auto* image = vtkImageData::SafeDownCast(part);
      const ft::Sheets more =
          ft::isSolidGlyphs(part) ? ft::Sheets{ft::glyphSheetOf(part, array)}
          : ft::streaksOf(part)   ? ft::streakSheetsOf(part, array)
          : !image
              ? this->Sharp->SheetsOfSurface(part, array)
              : ft::sheetsOf(image,
                             part == this->Data ? vtkStreamingDemandDrivenPipeline::GetWholeExtent(
                                                      inputs[0]->GetInformationObject(0))
                                                : image->GetExtent(),
                             array, this->ShadeImages);
      ft::markSlices(part, more);
      own.insert(own.end(), more.begin(), more.end());
      const ft::Sheets wires = ft::wireSheetsOf(part, this->SliceEdges, this->SolidOutline);
      own.insert(own.end(), wires.begin(), wires.end());
    }
    if (ft::Twin::sourceOfTexture(this))
    {
      std::for_each(own.begin(), own.end(),
                    [](vtkPolyData* one) { ft::addMark(one, ft::sheet::standIn); });
    }
    this->Sheets = ft::blocksOf(own);
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

vtkDataObject* vtkFieldTextureRepresentation::GetRenderedDataObject(int) { return this->Data; }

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
    for (vtkDataSet* sheet : vtkCompositeDataSet::GetDataSets(this->Sheets))
    {
      // Instances reach beyond their centres.
      vtkDataArray* radii = sheet->GetPointData()->GetArray(ft::instances::stretch);
      for (int i = 0; radii && i < 6; ++i)
      {
        bounds[i] += (i % 2 == 0 ? -1 : 1) * radii->GetRange(0)[1];
      }
    }
    // Under FollowView, Reset Camera should show all that there is, and not the part in view.
    vtkDataArray* whole =
        this->Data ? this->Data->GetFieldData()->GetArray(ft::domainBoundsName) : nullptr;
    for (int i = 0; whole && i < 6 && whole->GetNumberOfValues() == 6; ++i)
    {
      bounds[i] = whole->GetComponent(i, 0);
    }
    vtkPVRenderView::SetGeometryBounds(in, this, bounds.data(), this->Style->GetMatrix());
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    this->UpdateActors(vtkPVRenderView::GetDeliveredPiece(in, this), this->WholeCast);
    if (this->Sharp->GetShown())
    {
      this->UpdateActors(vtkPVRenderView::GetDeliveredPiece(in, this->Sharp), this->SharpCast);
    }
    this->StyleActors();
  }
  return 1;
}

void vtkFieldTextureRepresentation::UpdateActors(vtkDataObject* delivered, Cast& cast)
{
  const auto sheets = delivered ? vtkCompositeDataSet::GetDataSets<vtkPolyData>(delivered)
                                : std::vector<vtkPolyData*>();
  std::string painted = std::to_string(this->LookupTable ? this->LookupTable->GetMTime() : 0) +
                        (this->MapScalars ? "m" : "d") + std::to_string(this->TextureStrength);
  for (vtkPolyData* sheet : sheets)
  {
    painted += ' ' + std::to_string(sheet->GetMTime());
  }
  const bool sharp = &cast == &this->SharpCast;
  if (painted == cast.Painted || !this->Renderer)
  {
    return;
  }
  this->RemoveActors(this->SharpCast);
  this->RemoveActors(cast);
  cast.Painted = painted;
  const auto& whole = this->WholeCast.Actors;
  vtkActor* like = sharp && !whole.empty() && !showsWires(whole[0]) ? whole[0].Get() : nullptr;
  for (vtkPolyData* sheet : sheets)
  {
    if (sheet->GetNumberOfCells() == 0)
    {
      continue;
    }
    vtkSmartPointer<vtkActor> actor = ft::wireActorOf(sheet);
    if (!actor)
    {
      actor = actorFor(
          sheet, ft::paintSheet(sheet, this->LookupTable, this->MapScalars, this->TextureStrength),
          like);
    }
    if (vtkTexture* texture = actor->GetTexture())
    {
      // On a sharp surface a texel's neighbour may show another sheet.
      texture->SetInterpolate(!sharp || sheet->GetNumberOfCells() == 1);
    }
    actor->SetVisibility(!sharp);
    this->Renderer->AddActor(cast.Actors.emplace_back(actor));
  }
}

void vtkFieldTextureRepresentation::StyleActors()
{
  std::vector<vtkSmartPointer<vtkActor>> actors = this->WholeCast.Actors;
  if (this->Sharp->GetShown())
  {
    actors.insert(actors.end(), this->SharpCast.Actors.begin(), this->SharpCast.Actors.end());
  }
  vtkProperty* style = this->Style->GetProperty();
  for (const auto& actor : actors)
  {
    vtkProperty* look = actor->GetProperty();
    const bool colored =
        actor->GetMapper()->GetInput()->GetFieldData()->HasArray(ft::sheet::values) != 0;
    look->SetColor(colored ? std::array{1.0, 1.0, 1.0}.data() : style->GetDiffuseColor());
    if (showsWires(actor))
    {
      look->SetColor(style->GetEdgeColor());
    }
    look->SetOpacity(style->GetOpacity());
    if (look->GetLighting())
    {
      // Some light from all sides keeps the texture readable in the shade. With the light
      // kit's brightest, 0.93, it adds up to 1, so that no colour burns to white.
      look->SetAmbient(style->GetAmbient() + 0.35 * style->GetDiffuse());
      look->SetDiffuse(0.7 * style->GetDiffuse());
      look->SetSpecular(style->GetSpecular());
      look->SetSpecularPower(style->GetSpecularPower());
    }
    if (vtkTexture* texture = actor->GetTexture())
    {
      // Mipmaps stop fine streaks from shimmering, but fade them, so they suit only a stand-in.
      vtkDataSet* sheet = actor->GetMapper()->GetInput();
      const bool standsIn = this->Sharpen && sheet->GetFieldData()->HasArray(ft::sheet::standIn) &&
                            (style->GetOpacity() >= 1 || sheet->GetNumberOfCells() == 1);
      if (texture->GetMipmap() != standsIn)
      {
        // A texture that has been drawn ignores the change.
        actor->SetTexture(textureOf(texture->GetInput(), standsIn));
      }
    }
    actor->SetUserMatrix(this->Style->GetMatrix());
    // Holes are discarded, so they need no sorting by depth.
    actor->SetForceOpaque(style->GetOpacity() >= 1);
  }
}

void vtkFieldTextureRepresentation::OnRender(vtkObject*, unsigned long event, void*)
{
  if (!this->GetVisibility())
  {
    return;
  }
  const bool starts = event == vtkCommand::StartEvent;
  const bool sharp = starts && this->Sharp->GetShown();
  for (const auto& actor : this->SharpCast.Actors)
  {
    actor->SetVisibility(sharp);
  }
  for (const auto& actor : this->WholeCast.Actors)
  {
    actor->SetVisibility(!sharp || showsWires(actor));
    if (starts)
    {
      ft::turnOutline(actor, this->Renderer->GetActiveCamera());
    }
  }
}

void vtkFieldTextureRepresentation::RemoveActors(Cast& cast)
{
  for (const auto& actor : cast.Actors)
  {
    if (this->Renderer)
    {
      this->Renderer->RemoveActor(actor);
    }
  }
  cast = {};
}

bool vtkFieldTextureRepresentation::AddToView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  this->Renderer = renderView ? renderView->GetRenderer() : nullptr;
  if (!renderView)
  {
    return false;
  }
  for (const auto event : {vtkCommand::StartEvent, vtkCommand::EndEvent})
  {
    // Last of all, because a server learns of the camera only as it starts to render.
    this->RenderObservers.push_back(
        this->Renderer->AddObserver(event, this, &vtkFieldTextureRepresentation::OnRender, -1));
  }
  view->AddRepresentation(this->Sharp);
  return this->Superclass::AddToView(view);
}

bool vtkFieldTextureRepresentation::RemoveFromView(vtkView* view)
{
  this->RemoveActors(this->WholeCast);
  this->RemoveActors(this->SharpCast);
  for (const unsigned long observer : std::exchange(this->RenderObservers, {}))
  {
    if (this->Renderer)
    {
      this->Renderer->RemoveObserver(observer);
    }
  }
  this->Renderer = nullptr;
  this->Sharp->Outdate();
  view->RemoveRepresentation(this->Sharp);
  return this->Superclass::RemoveFromView(view);
}

void vtkFieldTextureRepresentation::SetVisibility(bool visible)
{
  for (const auto& actor : this->WholeCast.Actors)
  {
    actor->SetVisibility(visible);
  }
  if (!visible)
  {
    this->RemoveActors(this->SharpCast);
  }
  this->Sharp->SetVisibility(visible);
  this->Superclass::SetVisibility(visible);
}

void vtkFieldTextureRepresentation::SetColorArrayName(int, int, int, int association,
                                                      const char* name)
{
  if (const std::string chosen = name ? name : "";
      chosen != this->ArrayName || association != this->Association)
  {
    this->Association = association;
    this->ArrayName = chosen;
    this->MarkModified();
  }
}

void vtkFieldTextureRepresentation::SetLookupTable(vtkScalarsToColors* colors)
{
  this->LookupTable = colors;
}

void vtkFieldTextureRepresentation::SetMapScalars(int map) { this->MapScalars = map != 0; }

void vtkFieldTextureRepresentation::SetTextureStrength(double strength)
{
  this->TextureStrength = std::clamp(strength, 0.0, 1.0);
}

void vtkFieldTextureRepresentation::SetSharpen(bool sharpen) { this->Sharpen = sharpen; }

void vtkFieldTextureRepresentation::SetShadeImages(bool shade)
{
  if (std::exchange(this->ShadeImages, shade) != shade)
  {
    this->MarkModified();
  }
}

void vtkFieldTextureRepresentation::SetSliceEdges(bool shown)
{
  if (std::exchange(this->SliceEdges, shown) != shown)
  {
    this->MarkModified();
  }
}

void vtkFieldTextureRepresentation::SetSolidOutline(bool shown)
{
  if (std::exchange(this->SolidOutline, shown) != shown)
  {
    this->MarkModified();
  }
}

void vtkFieldTextureRepresentation::SetOutlineColor(double red, double green, double blue)
{
  this->Style->GetProperty()->SetEdgeColor(red, green, blue);
}

void vtkFieldTextureRepresentation::SetAmbient(double share)
{
  this->Style->GetProperty()->SetAmbient(share);
}

void vtkFieldTextureRepresentation::SetDiffuse(double share)
{
  this->Style->GetProperty()->SetDiffuse(share);
}

void vtkFieldTextureRepresentation::SetSpecular(double share)
{
  this->Style->GetProperty()->SetSpecular(share);
}

void vtkFieldTextureRepresentation::SetSpecularPower(double power)
{
  this->Style->GetProperty()->SetSpecularPower(power);
}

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

vtkMatrix4x4* vtkFieldTextureRepresentation::GetPlacement() { return this->Style->GetMatrix(); }
