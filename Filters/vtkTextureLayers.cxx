#include "vtkTextureLayers.h"

#include "Adaptors/Background.h"
#include "Adaptors/Distribute.h"
#include "Adaptors/LayerQuantities.h"
#include "Adaptors/Texture.h"
#include "Core/Field/Blur.h"
#include "Core/Field/CriticalPoints.h"
#include "Core/Field/Error.h"
#include "Core/Layers/Compose.h"
#include "Core/Layers/Derivatives.h"

#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkTextureLayers);

namespace layers = ft::layers;
using layers::Source;

namespace
{

constexpr int layerCount = 4;
constexpr double largest = 1e38;

std::string layerName(int index, const char* property)
{
  return ft::message("Layer", index + 1, property);
}

void requirePair(const char* property, const double* pair)
{
  ft::requireRange(property, pair[0], -largest, largest);
  ft::requireRange(property, pair[1], -largest, largest);
  if (pair[0] > pair[1])
  {
    throw ft::Error(ft::message(property, " runs from ", pair[0], " down to ", pair[1],
                                ". Put the lower value first."));
  }
}

double sourceCellSizeOf(vtkDataObject* input, const ft::Ranks& ranks)
{
  vtkDataArray* array = input ? input->GetFieldData()->GetArray(ft::sourceCellSizeName) : nullptr;
  const double size = array && array->GetNumberOfTuples() > 0 ? array->GetComponent(0, 0) : 0;
  return ranks.combine({0, size > 0 ? size : 0}).high;
}

/// Sets the composition's texture and tones.
void readTexture(ft::FieldSource& source, const double* givenTones,
                 layers::Composition& composition)
{
  const ft::ArrayChoice array =
      source.shape().empty() ? ft::ArrayChoice() : layers::pictureArray(source.catalog());
  const ft::ArrayInfo* info = source.catalog().find(array);
  composition.texture = info && info->isColor() ? &source.values(array) : &source.scalars(array);
  if (givenTones[0] < givenTones[1] && composition.texture->channels() == 1)
  {
    composition.tones = {givenTones[0], givenTones[1]};
  }
  else if (info && info->dataType == VTK_UNSIGNED_CHAR)
  {
    composition.tones = {0, 255};
  }
  else if (const ft::Range own = source.range(array); own.low < -1e-3 || own.high > 1 + 1e-3)
  {
    composition.tones = own;
  }
}

/// The input's, without its holes.
vtkSmartPointer<vtkDataArray> magnitudeOf(ft::FieldSource& source, const ft::Box& box,
                                          const ft::Execution& execution)
{
  const ft::Raster<float>& given = source.scalars({"Magnitude"});
  ft::Raster<float> magnitude(box);
  execution.forRows(box, [&](int y, int z) {
    const float* row = given.at(box.begin[0], y, z);
    std::transform(row, row + box.size(0), magnitude.at(box.begin[0], y, z),
                   [](float value) { return std::isnan(value) ? 0 : value; });
  });
  return ft::toArray(std::move(magnitude), "Magnitude");
}

void setFieldArray(vtkDataObject* output, const std::string& name, const double* values,
                   int components, int tuples)
{
  output->GetFieldData()->RemoveArray(name.c_str());
  if (tuples > 0)
  {
    const auto array = ft::newArray(VTK_DOUBLE, name.c_str(), components, tuples);
    for (int i = 0; i < tuples; ++i, values += components)
    {
      array->SetTuple(i, values);
    }
    output->GetFieldData()->AddArray(array);
  }
}

} // namespace

vtkTextureLayers::vtkTextureLayers()
{
  this->SetNumberOfInputPorts(2);
  this->Resolution = 0;
  this->Domain = VOLUME;
  this->Contrast = CONTRAST_NONE;
  this->Layers[0].Effect = EFFECT_COLOR;
}

int vtkTextureLayers::FillInputPortInformation(int port, vtkInformation* information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  return port == 1 ? AcceptOptionalImage(information) : 1;
}

ft::InputUse vtkTextureLayers::GetInputUse() { return ft::InputUse::Domain; }

bool vtkTextureLayers::HasEffect(int effect) const
{
  return std::any_of(this->Layers.begin(), this->Layers.end(),
                     [&](const LayerProperties& layer) { return layer.Effect == effect; });
}

bool vtkTextureLayers::HasDerivatives() const
{
  return std::any_of(this->Layers.begin(), this->Layers.end(), [](const LayerProperties& layer) {
    return layer.Effect == EFFECT_BUMP ||
           (layer.Effect != EFFECT_NONE &&
            (layer.Source == SOURCE_CURL || layer.Source == SOURCE_DIVERGENCE));
  });
}

bool vtkTextureLayers::HasHighlight() const
{
  return this->HighlightRegion != REGION_NONE || this->HighlightSingularities;
}

double vtkTextureLayers::GetCellWidth() const
{
  const double width = this->SourceCellSize / this->GetFrame().pixelSize();
  return width > 1.5 ? std::min(width, 64.0) : 1;
}

double vtkTextureLayers::GetSmoothing() const
{
  const double cell = this->GetCellWidth();
  return this->DerivativeBlur >= 0 ? this->DerivativeBlur : cell > 1 ? 0.45 * cell : 0;
}

bool vtkTextureLayers::UsesWholeField()
{
  const auto measured = [](const LayerProperties& layer) {
    return layer.Effect != EFFECT_NONE && layer.Range[0] == layer.Range[1];
  };
  // The halo of derivatives is known only once the input has told its cell size.
  return this->TextureRange[0] == this->TextureRange[1] || this->HighlightSingularities ||
         (this->HasDerivatives() && this->DerivativeBlur < 0) ||
         std::any_of(this->Layers.begin(), this->Layers.end(), measured);
}

double vtkTextureLayers::GetBytesPerPixel()
{
  const auto active = layerCount - std::count_if(this->Layers.begin(), this->Layers.end(),
                                                 [](const auto& l) { return l.Effect == 0; });
  return 36.0 + 4.0 * static_cast<double>(active) + (this->HasEffect(EFFECT_BLUR) ? 48 : 0) +
         (this->HasDerivatives() || this->HighlightSingularities ? 56 : 0) +
         12 * this->GetNumberOfInputConnections(1);
}

void vtkTextureLayers::CheckProperties(const ft::Lattice& lattice)
{
  for (int i = 0; i < layerCount; ++i)
  {
    const LayerProperties& layer = this->Layers[i];
    ft::choice(layerName(i, "Effect").c_str(), layer.Effect, layers::Effect::Opacity);
    ft::choice(layerName(i, "Source").c_str(), layer.Source, Source::Highlight);
    ft::choice(layerName(i, "ColorMap").c_str(), layer.ColorMap, COOL_TO_WARM);
    ft::requireRange(layerName(i, "Opacity").c_str(), layer.Opacity, 0, 1);
    requirePair(layerName(i, "Range").c_str(), layer.Range.data());
    if (layer.Effect != EFFECT_NONE && layer.Source == SOURCE_HIGHLIGHT && !this->HasHighlight())
    {
      throw ft::Error(layerName(i, "Source is Highlight, but nothing is highlighted. Set "
                                   "HighlightRegion or HighlightSingularities."));
    }
    if (layer.Effect == EFFECT_OPACITY && this->GetNumberOfInputConnections(1) == 0)
    {
      throw ft::Error(layerName(i, "Effect is Opacity, but there is nothing under the texture. "
                                   "Connect a Background, or choose another effect."));
    }
  }
  ft::requireRange("TextureStrength", this->TextureStrength, 0, 1);
  requirePair("TextureRange", this->TextureRange);
  ft::requireRange("BlurWidth", this->BlurWidth, 0, 64);
  ft::requireRange("BumpHeight", this->BumpHeight, 0, 1e5);
  ft::requireRange("LightAngle", this->LightAngle, -360, 360);
  ft::requireRange("DerivativeBlur", this->DerivativeBlur, -1, 64);
  ft::choice("HighlightRegion", this->HighlightRegion, REGION_BOX);
  for (const int first : {0, 2, 4})
  {
    requirePair("RegionBounds", this->RegionBounds + first);
  }
  ft::requireRange("SingularityRadius", this->SingularityRadius, 1, 512);
  ft::requireRange("HighlightStrength", this->HighlightStrength, 0, 1);
  ft::choice("Blend", this->Blend, layers::Blend::Multiply);
  ft::requireRange("TextureOpacity", this->TextureOpacity, 0, 1);
  ft::choice("BackgroundPlacement", this->BackgroundPlacement, layers::Placement::Stretch);
  if (this->HighlightSingularities && lattice.dimension() == 3)
  {
    throw ft::Error("HighlightSingularities works in a plane. Turn it off, or texture a slice.");
  }
}

ft::Box vtkTextureLayers::GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece)
{
  // Twice, for the slopes of a derivative.
  const int slopes = this->HasDerivatives() ? 2 * layers::derivativeReach(this->GetSmoothing()) : 0;
  const int blur = this->HasEffect(EFFECT_BLUR) ? ft::blurRadius(this->BlurWidth) : 0;
  const int spots = this->HighlightSingularities
                        ? layers::spotReach(this->SingularityRadius) + 1 +
                              ft::criticalPointReach({this->GetCellWidth()})
                        : 0;
  return lattice.halo(piece, std::max({slopes, blur, spots}));
}

layers::Quantity vtkTextureLayers::GetQuantity(int index)
{
  constexpr std::array<const char*, layerCount> names{"Layer1Array", "Layer2Array", "Layer3Array",
                                                      "Layer4Array"};
  const ft::ArrayChoice array = this->GetArrayChoice(FIRST_TECHNIQUE_ARRAY + index, names[index]);
  const auto source = static_cast<Source>(this->Layers[index].Source);
  return {source != Source::Auto ? source : array ? Source::Array : Source::Magnitude, array};
}

layers::Layer vtkTextureLayers::GetLayer(int index, const ft::FieldSource& source,
                                         layers::Quantities& quantities)
{
  const LayerProperties& given = this->Layers[index];
  const layers::Quantity quantity = this->GetQuantity(index);
  // A plain picture, or a texture made without a field, has no magnitude to show.
  const bool optional = given.Source == SOURCE_AUTO && quantity.source == Source::Magnitude;
  if (given.Effect == EFFECT_NONE || (optional && !source.catalog().find({"Magnitude"})))
  {
    return {};
  }
  layers::Layer layer{static_cast<layers::Effect>(given.Effect)};
  layer.range = given.Range[0] < given.Range[1]        ? ft::Range{given.Range[0], given.Range[1]}
                : quantity.source == Source::Highlight ? ft::Range{0, 1}
                                                       : quantities.range(quantity);
  if (optional && layer.range.low == 0 && layer.range.high == 0)
  {
    return {};
  }
  layer.invert = given.Invert;
  layer.opacity = given.Opacity;
  layer.colors = given.ColorMap != COLORS_AUTO ? static_cast<layers::ColorMap>(given.ColorMap - 1)
                 : quantity.isDerivative() && layer.range.low < 0 ? layers::ColorMap::CoolToWarm
                                                                  : layers::ColorMap::Viridis;
  const ft::Pixel& size = source.lattice().size;
  layer.height = this->BumpHeight > 0 ? this->BumpHeight
                 : quantity.isSharp() ? 3
                                      : 0.05 * std::max(size[0], size[1]);
  return layer;
}

ft::Raster<float> vtkTextureLayers::MakeHighlight(const ft::TextureRequest& request,
                                                  const ft::Box& box)
{
  layers::HighlightOptions options;
  options.radius = this->SingularityRadius;
  if (this->HighlightRegion != REGION_NONE)
  {
    options.region = layers::regionOf(request.source.frame(), this->RegionBounds,
                                      this->HighlightRegion == REGION_ELLIPSE);
  }
  if (this->HighlightSingularities)
  {
    options.spots = layers::singularitiesIn(
        request.source,
        request.source.lattice().clipped(box.grown(layers::spotReach(options.radius), 2)),
        this->GetCellWidth(), request.execution.stage(0, 0.2));
  }
  return layers::highlightWeights(options, box, request.execution.stage(0.2, 0.25));
}

void vtkTextureLayers::RecordLegend(const std::string& title, const layers::Layer& layer)
{
  this->LegendTitle = title;
  this->HasLegend = true;
  // A constant has the map's middle colour, so the legend spreads around it.
  const double spread = layer.range.low < layer.range.high ? 0
                        : layer.range.low == 0             ? 1
                                                           : std::abs(layer.range.low) / 2;
  double* row = this->LegendColors.data();
  for (int i = 0; i < layers::colorMapKnots; ++i, row += 4)
  {
    const double share = i / (layers::colorMapKnots - 1.0);
    row[0] = (1 - share) * (layer.range.low - spread) + share * (layer.range.high + spread);
    std::copy_n(layers::legendColor(layer, share).begin(), 3, row + 1);
  }
}

void vtkTextureLayers::RecordLayers(const layers::Composition& composition)
{
  this->HasLegend = false;
  for (int i = 0; i < layerCount; ++i)
  {
    const layers::Layer& layer = composition.layers[i];
    this->UsedRanges[i] = {layer.range.low, layer.range.high};
    if (layer.effect == layers::Effect::Color)
    {
      this->RecordLegend(this->GetQuantity(i).title(), layer);
    }
  }
}

layers::Composition vtkTextureLayers::StartComposition(ft::FieldSource& source) const
{
  layers::Composition composition;
  readTexture(source, this->TextureRange, composition);
  composition.textureStrength = this->TextureStrength;
  composition.blur = this->BlurWidth;
  composition.lightAngle = this->LightAngle * ft::pi / 180;
  composition.highlightStrength = this->HighlightStrength;
  composition.blend = static_cast<layers::Blend>(this->Blend);
  composition.textureOpacity = this->TextureOpacity;
  return composition;
}

ft::Texture vtkTextureLayers::Render(const ft::TextureRequest& request)
{
  ft::FieldSource& source = request.source;
  const ft::Lattice& lattice = source.lattice();
  layers::Composition composition = this->StartComposition(source);
  const double smoothing = this->GetSmoothing();
  const bool bumps = this->HasEffect(EFFECT_BUMP);
  ft::Raster<float> highlight;
  if (this->HasHighlight())
  {
    highlight = this->MakeHighlight(request, lattice.halo(request.box, bumps ? 1 : 0));
    composition.highlight = &highlight;
  }
  ft::Raster<float> background;
  if (request.update.input(1))
  {
    background = layers::backgroundOn(
        source.frame(), request.box, ft::gatherImage(request.update.input(1), request.update.ranks),
        static_cast<layers::Placement>(this->BackgroundPlacement),
        request.execution.stage(0.25, 0.3));
    composition.background = &background;
  }

  layers::Quantities quantities(
      source, lattice.halo(request.box, bumps ? layers::derivativeReach(smoothing) : 0), smoothing,
      request.execution.stage(0.3, 0.5));
  std::array<ft::Raster<float>, layerCount> slopes;
  for (int i = 0; i < layerCount; ++i)
  {
    layers::Layer layer = this->GetLayer(i, source, quantities);
    const layers::Quantity quantity = this->GetQuantity(i);
    if (layer.effect != layers::Effect::None)
    {
      layer.values =
          quantity.source == Source::Highlight ? &highlight : &quantities.values(quantity);
    }
    if (layer.effect == layers::Effect::Bump)
    {
      slopes[i] =
          layers::slopes(*layer.values, lattice, request.box, quantity.isSharp() ? 0 : smoothing,
                         request.execution.stage(0.5, 0.6).step(i, layerCount));
      layer.values = &slopes[i];
    }
    composition.layers.push_back(layer);
  }
  this->RecordLayers(composition);

  layers::LayeredImage image =
      layers::compose(composition, lattice, request.box, request.execution.stage(0.6, 0.95));
  ft::Texture texture{std::move(image.colors), 0.5F, std::move(image.valid)};
  if (source.catalog().find({"Magnitude"}))
  {
    texture.arrays.push_back(magnitudeOf(source, request.box, request.execution.stage(0.95, 1)));
  }
  return texture;
}

void vtkTextureLayers::Execute(const ft::Update& update)
{
  this->SourceCellSize = sourceCellSizeOf(update.input(0), update.ranks);
  this->Superclass::Execute(update);
  auto* output = update.output<vtkImageData>(0);
  for (int i = 0; i < layerCount; ++i)
  {
    setFieldArray(output, layerName(i, "Range"), this->UsedRanges[i].data(), 2,
                  this->Layers[i].Effect == EFFECT_NONE ? 0 : 1);
  }
  setFieldArray(output, "Legend", this->LegendColors.data(), 4,
                this->HasLegend ? layers::colorMapKnots : 0);
  // A time step without data leaves the legend of an animation standing.
  if (!this->HasLegend && (update.timeSteps.size() < 2 || !this->HasEffect(EFFECT_COLOR)))
  {
    this->LegendTitle.clear();
  }
}
