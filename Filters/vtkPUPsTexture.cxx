#include "vtkPUPsTexture.h"

#include "Adaptors/ControlGraph.h"
#include "Adaptors/ControlPoints.h"
#include "Core/Field/Error.h"
#include "Core/PUPs/Layers.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace pups = ft::pups;

vtkStandardNewMacro(vtkPUPsTexture);

/// The control nets, which all pieces of a streamed image share.
struct vtkPUPsTexture::Nets
{
  std::string madeFor;
  /// None at a time step without points.
  std::vector<pups::Layer> layers;
};

vtkPUPsTexture::vtkPUPsTexture() { this->SetNumberOfOutputPorts(2); }

vtkPUPsTexture::~vtkPUPsTexture() = default;

vtkPolyData* vtkPUPsTexture::GetGraphOutput()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(1));
}

int vtkPUPsTexture::FillInputPortInformation(int port, vtkInformation* information)
{
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return this->Superclass::FillInputPortInformation(port, information);
}

int vtkPUPsTexture::FillOutputPortInformation(int port, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkPolyData");
  return 1;
}

bool vtkPUPsTexture::UsesInputPoints()
{
  return this->Placement == INPUT_POINTS ||
         (this->Placement == PLACE_AUTO && (this->InputIsPoints || this->GetDriverChoice().values));
}

ft::InputUse vtkPUPsTexture::GetInputUse()
{
  return this->UsesInputPoints() ? ft::InputUse::Points : ft::InputUse::Domain;
}

ft::DriverChoice vtkPUPsTexture::GetDriverChoice()
{
  return {this->GetArrayChoice(DENSITY_ARRAY, "DensityArray"),
          this->GetArrayChoice(REFERENCE_ARRAY, "ReferenceArray"),
          this->GetArrayChoice(VALUES_ARRAY, "Values"),
          {this->DensityRange[0], this->DensityRange[1]},
          {this->ReferenceRange[0], this->ReferenceRange[1]}};
}

pups::Recipe vtkPUPsTexture::GetRecipe()
{
  pups::Recipe recipe;
  recipe.placement =
      ft::choice("Placement", this->UsesInputPoints() ? INPUT_POINTS : this->Placement,
                 pups::Placement::InputPoints);
  recipe.radius = this->Radius;
  recipe.density = ft::choice("Density", this->Density, pups::Density::Data);
  recipe.sizeRatio = this->SizeRatio;
  recipe.ramp = ft::choice("RampDirection", this->RampDirection, pups::Ramp::Radial);
  recipe.assignment = ft::choice("Assignment", this->Assignment, pups::Assignment::Values);
  recipe.proportion = this->Proportion;
  recipe.clusterSize = this->ClusterSize;
  recipe.clusterCount = this->ClusterCount;
  recipe.iterations = this->Iterations;
  recipe.widen = this->Widen;
  recipe.longEdges = ft::choice("LongEdges", this->LongEdges, pups::LongEdges::Split);
  recipe.longEdgeFactor = this->LongEdgeFactor;
  recipe.colored = this->Colored;
  std::copy_n(this->DarkColor, 3, recipe.colors[0].begin());
  std::copy_n(this->LightColor, 3, recipe.colors[1].begin());
  recipe.orientation = ft::choice("Orientation", this->Orientation, pups::Orientation::Field);
  recipe.direction = ft::toVec3(this->Direction);
  recipe.octaves = this->Octaves;
  recipe.seed = this->Seed;
  recipe.fixedMode = ft::choice("Mode", this->Mode, CELLULAR) != MODE_AUTO;
  recipe.rendering = {this->Mode == CELLULAR ? pups::Mode::Cellular : pups::Mode::Interpolate,
                      this->AxisLength, this->OrientationStrength, this->Turbulence,
                      this->Antialias};
  pups::validate(recipe);

  const ft::DriverChoice arrays = this->GetDriverChoice();
  return pups::complete(recipe, ft::choice("Preset", this->Preset, pups::Preset::FieldCells),
                        {bool(arrays.density), bool(arrays.reference), bool(arrays.values)});
}

void vtkPUPsTexture::Announce(const ft::Update& update)
{
  this->InputIsPoints = false;
  if (this->Placement == PLACE_AUTO && !this->UsesInputPoints() && update.connections(0) > 0 &&
      !vtkImageData::SafeDownCast(update.input(0)) && !this->InputHasShape(update))
  {
    this->InputIsPoints = update.ranks.any(!ft::blocksOf(update.input(0)).empty());
  }
  this->Superclass::Announce(update);
}

void vtkPUPsTexture::CheckProperties(const ft::Lattice&)
{
  const pups::Recipe recipe = this->GetRecipe();
  for (int i = 0; i < 2; ++i)
  {
    ft::requireRange("A bound of DensityRange", this->DensityRange[i], -1e300, 1e300);
    ft::requireRange("A bound of ReferenceRange", this->ReferenceRange[i], -1e300, 1e300);
  }
  const char* needy = recipe.placement == pups::Placement::InputPoints ? "Placement Input Points"
                      : recipe.assignment == pups::Assignment::Values  ? "Assignment Values"
                      : recipe.density == pups::Density::Data          ? "Density Data"
                      : recipe.orientation == pups::Orientation::Field ? "Orientation Field"
                                                                       : nullptr;
  if (needy && this->GetNumberOfInputConnections(0) == 0)
  {
    throw ft::Error(ft::message(needy, " needs an input. Connect one, or change this property or "
                                       "the Preset that sets it."));
  }
}

double vtkPUPsTexture::GetBytesPerPixel()
{
  const pups::Recipe recipe = this->GetRecipe();
  const bool resamples = this->GetNumberOfInputConnections(0) > 0 && !this->UsesInputPoints();
  return 14 + (recipe.colored || recipe.assignment == pups::Assignment::Values ? 11 : 0) +
         (resamples ? 21 : 0);
}

void vtkPUPsTexture::MakeLayers(const ft::TextureRequest& request)
{
  const ft::Update& update = request.update;
  vtkInformationDoubleKey* timeKey = vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP();
  const std::string madeFor =
      ft::message(std::hexfloat, this->GetPipelineMTime(), ' ', update.timeStep, ' ',
                  update.request->Has(timeKey) ? update.request->Get(timeKey) : 0);
  if (this->Kept && this->Kept->madeFor == madeFor && update.ranks.count() == 1)
  {
    return;
  }
  this->Kept.reset();

  const pups::Recipe recipe = this->GetRecipe();
  const ft::TextureRequest reading{update, request.source, request.box,
                                   request.execution.stage(0, 0.15)};
  ft::View missing;
  missing.mask = this->GetArrayChoice(MASK_ARRAY, "Mask");
  missing.maskThreshold = this->MaskThreshold;
  missing.fillValue = this->FillValue;
  missing.execution = request.execution.stage(0, 0);
  const pups::Drivers drivers =
      this->UsesInputPoints()
          ? ft::driversAtPoints(reading, recipe, this->GetDriverChoice(), missing)
          : ft::driversOnLattice(reading, recipe, this->GetDriverChoice());

  Nets nets{madeFor};
  if (!this->UsesInputPoints() || pups::spanAnArea(drivers.points))
  {
    nets.layers = pups::makeLayers(request.source.lattice(), recipe, drivers,
                                   request.execution.stage(0.15, 1));
  }
  else if (update.timeSteps.size() < 2)
  {
    throw ft::Error("The input has fewer than three distinct points with data, or they are "
                    "collinear. Connect points that span an area.");
  }
  this->Kept = std::make_unique<Nets>(std::move(nets));
}

ft::Texture vtkPUPsTexture::Render(const ft::TextureRequest& request)
{
  this->MakeLayers({request.update, request.source, request.box, request.execution.stage(0, 0.6)});
  ft::Texture texture;
  if (this->Kept->layers.empty())
  {
    texture.values = ft::Raster<float>(request.box, 1, ft::noValue);
    texture.valid = ft::Raster<std::uint8_t>(request.box, 1, 0);
    return texture;
  }

  const pups::Recipe recipe = this->GetRecipe();
  pups::Image image = pups::render(this->Kept->layers, request.box, recipe.rendering,
                                   request.execution.stage(0.6, 1));
  texture.values = std::move(image.values);
  if (!image.labels.empty())
  {
    texture.arrays.push_back(ft::toArray(std::move(image.labels), "Label"));
  }
  if (!this->UsesInputPoints() && !request.source.catalog().arrays().empty())
  {
    texture.valid = ft::pixelsWithData(request, recipe, this->GetDriverChoice());
    texture.arrays.push_back(
        ft::toArray(request.source.field().magnitude.crop(request.box), "Magnitude"));
  }
  return texture;
}

void vtkPUPsTexture::Execute(const ft::Update& update)
{
  this->Superclass::Execute(update);
  const ft::Frame& frame = this->GetFrame();
  if (update.firstPiece && !update.preparatory && !this->Kept->layers.empty())
  {
    ft::writeControlGraph(this->Kept->layers[0], frame, update.output<vtkPolyData>(1),
                          update.execution.stage(1, 1));
  }
  const bool streaming =
      update.ranks.count() == 1 &&
      update.output<vtkImageData>(0)->GetNumberOfPoints() < frame.lattice().box().count();
  if (!streaming)
  {
    this->Kept.reset();
  }
}
