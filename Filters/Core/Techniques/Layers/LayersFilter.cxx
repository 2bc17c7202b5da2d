#include "Core/Techniques/Layers/LayersFilter.h"

#include "Core/Data/Quantities.h"
#include "Core/Grid/Blur.h"
#include "Core/Techniques/Layers/Derivatives.h"
#include "Core/Techniques/Layers/Legend.h"
#include "Core/Techniques/Layers/OnSurface.h"
#include "Core/Techniques/Topology/Singularities.h"

namespace ft
{
namespace
{

using layers::blurredOn;
using layers::Effect;
using layers::Source;

constexpr int backgroundPort = 1;
constexpr Range anyFloat{-1e38, 1e38};

std::string layerName(int index, const char* property)
{
  return message("Layer", index + 1, property);
}

void requireRising(const std::string& property, const double* pair)
{
  if (pair[0] > pair[1])
  {
    throw Error(message(property, " runs from ", pair[0], " down to ", pair[1],
                        ". Put the lower value first."));
  }
}

SingularityOptions searchWith(double cell)
{
  SingularityOptions options;
  options.cell = cell;
  return options;
}

Raster<float> blurredOn(const LatticeDomain& domain, const Raster<float>& values, const Box& box,
                        double sigma, const Execution& execution)
{
  return gaussianBlur(values, domain.lattice(), box, sigma, execution);
}

/// Sets the composition's texture and tones.
void readTexture(FieldSource& source, const double* givenTones, bool undyed,
                 layers::Composition& composition)
{
  const ArrayChoice array = source.geometry().empty() ? ArrayChoice()
                            : undyed                  ? ArrayChoice{"Texture"}
                                                      : layers::pictureArray(source.catalog());
  const ArrayInfo* info = source.catalog().find(array);
  composition.texture = info && info->isColor() ? &source.values(array) : &source.scalars(array);
  if (givenTones[0] < givenTones[1] && composition.texture->channels() == 1)
  {
    composition.tones = {givenTones[0], givenTones[1]};
  }
  else if (info && info->isBytes())
  {
    composition.tones = {0, 255};
  }
  else if (const Range own = source.range(array); own.low < -1e-3 || own.high > 1 + 1e-3)
  {
    composition.tones = own;
  }
}

} // namespace

LayersFilter::LayersFilter()
{
  domains_ = {Form::Plane, Form::Surface, Form::Volume};
  inputPorts_ = {{PortKind::Mesh}, optionalImage};
  input.resolution = 0;
  input.domain = DomainKind::Volume;
  contrast = Contrast::None;

  constexpr std::array arrays{"Layer1Array", "Layer2Array", "Layer3Array", "Layer4Array"};
  for (int i = 0; i < layerCount; ++i)
  {
    properties_.addArray(arrays[i], layer[i].array);
    properties_.add(layerName(i, "Effect"), layer[i].effect, Effect::Opacity);
    properties_.add(layerName(i, "Source"), layer[i].source, Source::Highlight);
    properties_.add(layerName(i, "ColorMap"), layer[i].colors, Colors::CoolToWarm);
    properties_.add(layerName(i, "Opacity"), layer[i].opacity, {0, 1});
    properties_.add(layerName(i, "Invert"), layer[i].invert);
    properties_.add(layerName(i, "Range"), layer[i].range, anyFloat);
  }
  properties_.add("CustomColors", customColors);
  properties_.add("TextureStrength", textureStrength, {0, 1});
  properties_.add("TextureRange", textureRange, anyFloat);
  properties_.add("BlurWidth", blurWidth, {0, 64});
  properties_.add("BumpHeight", bumpHeight, {0, 1e5});
  properties_.add("LightAngle", lightAngle, {-360, 360});
  properties_.add("DerivativeBlur", derivativeBlur, {-1, 64});
  properties_.add("HighlightRegion", highlight.region, layers::Region::Box);
  properties_.add("RegionBounds", highlight.bounds, anyFloat);
  properties_.add("HighlightSingularities", highlightSingularities);
  properties_.add("SingularityRadius", highlight.radius, {1, 512});
  properties_.add("HighlightStrength", highlightStrength, {0, 1});
  properties_.add("Blend", blend, layers::Blend::Multiply);
  properties_.add("TextureOpacity", textureOpacity, {0, 1});
  properties_.add("BackgroundPlacement", backgroundPlacement, layers::BackgroundFit::Stretch);
  properties_.inPixels({"BlurWidth", "BumpHeight", "DerivativeBlur", "SingularityRadius"});
}

layers::Quantity LayersFilter::LayerSettings::quantity() const
{
  return {source != Source::Auto ? source : array ? Source::Array : Source::Magnitude, array};
}

bool LayersFilter::showsSigns(int index) const
{
  const LayerSettings& one = layer[index];
  return onFabric_ && one.effect == Effect::Color && one.source == Source::Auto && !one.array;
}

layers::Quantity LayersFilter::quantityOf(int index) const
{
  return showsSigns(index) ? layers::Quantity{Source::Array, {principalValueName}}
                           : layer[index].quantity();
}

bool LayersFilter::hasEffect(Effect effect) const
{
  return anyLayer([&](const LayerSettings& one) { return one.effect == effect; });
}

int LayersFilter::legendLayer() const
{
  int last = layerCount - 1;
  while (last >= 0 && layer[last].effect != Effect::Color)
  {
    --last;
  }
  return last;
}

bool LayersFilter::hasDerivatives() const
{
  return anyLayer([](const LayerSettings& one) {
    return one.effect == Effect::Bump || one.quantity().isDerivative();
  });
}

double LayersFilter::cellWidth(const Frame& frame) const
{
  const double width = sourceCellSize_ / frame.pixelSize();
  return width > 1.5 ? std::min(width, 64.0) : 1;
}

double LayersFilter::smoothing(const Frame& frame) const
{
  return derivativeBlur >= 0 ? derivativeBlur : layers::blurOverCells(cellWidth(frame));
}

void LayersFilter::checkSettings() const
{
  for (int i = 0; i < layerCount; ++i)
  {
    requireRising(layerName(i, "Range"), layer[i].range.data());
    if (layer[i].active() && layer[i].source == Source::Highlight && !hasHighlight())
    {
      throw Error(layerName(i, "Source is Highlight, but nothing is highlighted. Set "
                               "HighlightRegion or HighlightSingularities."));
    }
    if (layer[i].effect == Effect::Opacity && !connected(backgroundPort))
    {
      throw Error(layerName(i, "Effect is Opacity, but there is nothing under the texture. "
                               "Connect a Background, or choose another effect."));
    }
  }
  requireRising("TextureRange", textureRange.data());
  for (const int first : {0, 2, 4})
  {
    requireRising("RegionBounds", &highlight.bounds[first]);
  }
}

Needs LayersFilter::declare(const Request& request)
{
  checkSettings();
  Needs needs;
  needs.use = InputUse::Domain;
  needs.sites = SurfaceSites::OwnTexture;
  if (highlightSingularities)
  {
    needs.refusals[Form::Volume] =
        "HighlightSingularities works in a plane. Turn it off, or texture a slice.";
  }
  if (connected(backgroundPort))
  {
    needs.refusals[Form::Surface] = "A Background cannot be laid on a surface. Remove it.";
  }
  else if (hasEffect(Effect::Blur) && blurWidth > layers::widestSurfaceBlur && !request.view)
  {
    needs.refusals[Form::Surface] =
        message("On a surface, BlurWidth is ", blurWidth, ". Set it between 0 and ",
                layers::widestSurfaceBlur, ".");
  }
  needs.widensScales = needs.local = true;
  needs.reach = [this](const Frame& frame, const Box& piece, const Ranks&) {
    return reach(frame, piece);
  };
  // The halo of derivatives is known only once the input has told its cell size.
  needs.usesWholeField =
      textureRange[0] == textureRange[1] || highlightSingularities ||
      (hasDerivatives() && derivativeBlur < 0) ||
      anyLayer([](const LayerSettings& one) { return one.range[0] == one.range[1]; });
  const auto active =
      std::count_if(layer.begin(), layer.end(), std::mem_fn(&LayerSettings::active));
  needs.bytesPerPixel =
      36.0 + 4.0 * static_cast<double>(active) + (hasEffect(Effect::Blur) ? 48 : 0) +
      (hasDerivatives() || highlightSingularities ? 56 : 0) + (connected(backgroundPort) ? 12 : 0);
  return needs;
}

Box LayersFilter::reach(const Frame& frame, const Box& piece) const
{
  // A Bump layer of curl or divergence takes derivatives twice.
  const int slopes = hasDerivatives() ? 2 * layers::derivativeReach(smoothing(frame)) : 0;
  const int blur = hasEffect(Effect::Blur) ? blurRadius(blurWidth) : 0;
  const int spots = highlightSingularities ? layers::spotReach(highlight.radius) + 1 +
                                                 singularityReach(searchWith(cellWidth(frame)))
                                           : 0;
  return frame.lattice().halo(piece, std::max({slopes, blur, spots}));
}

layers::Layer LayersFilter::makeLayer(int index, const TextureRequest& request,
                                      layers::Quantities& quantities)
{
  const LayerSettings& given = layer[index];
  const FieldSource& source = request.source;
  const layers::Quantity quantity = quantityOf(index);
  // A plain picture, or a texture made without a field, has no magnitude to show.
  const bool optional = given.source == Source::Auto && quantity.source == Source::Magnitude;
  if (!given.active() || (optional && !source.catalog().find({magnitudeName})))
  {
    return {};
  }
  layers::Layer made{given.effect};
  made.range = given.range[0] < given.range[1] ? Range{given.range[0], given.range[1]}
               : quantity.source == Source::Highlight
                   ? Range{0, 1}
                   : quantities.range(quantity, request.run.preparatory, layerName(index, "Range"));
  if (optional && made.range.low == 0 && made.range.high == 0)
  {
    return {};
  }
  if (showsSigns(index) && !(given.range[0] < given.range[1]))
  {
    const double peak = std::max(-made.range.low, made.range.high);
    made.range = {-peak, peak};
  }
  made.invert = given.invert;
  made.opacity = given.opacity;
  made.colors = given.colors != Colors::Auto
                    ? static_cast<layers::ColorMap>(static_cast<int>(given.colors) - 1)
                : (quantity.isDerivative() || showsSigns(index)) && made.range.low < 0
                    ? layers::ColorMap::CoolToWarm
                    : layers::ColorMap::Viridis;
  return made;
}

std::vector<Vec3> LayersFilter::singularities(const LatticeDomain& domain,
                                              const TextureRequest& request, const Box& box) const
{
  FieldSource& source = request.source;
  const Box around = domain.lattice().clipped(box.grown(layers::spotReach(highlight.radius), 2));
  std::vector<Vec3> spots;
  for (const CriticalPoint& point :
       findSingularities(source, layers::passedField(source, "HighlightSingularities"), around,
                         searchWith(cellWidth(request.frame())), request.execution))
  {
    spots.push_back(point.position);
  }
  return spots;
}

std::vector<SurfacePoint> LayersFilter::singularities(const SurfaceDomain& domain,
                                                      const TextureRequest& request, const Box&)
{
  FieldSource corners = request.source.at(cornerSites(domain.atlas().sharedMesh()));
  std::vector<SurfacePoint> spots;
  for (const CriticalPoint& found :
       findSingularities(corners, layers::passedField(corners, "HighlightSingularities"),
                         corners.box(), {}, request.execution))
  {
    spots.push_back(found.place);
  }
  return spots;
}

/// All but the layers, the highlight and the background.
layers::Composition LayersFilter::startComposition(FieldSource& source) const
{
  layers::Composition composition;
  // A fabric's dyes would falsify a layer's colours.
  readTexture(source, textureRange.data(), onFabric_ && hasEffect(Effect::Color), composition);
  composition.textureStrength = textureStrength;
  composition.lightAngle = source.frame().angleOnLattice(lightAngle * pi / 180);
  composition.highlightStrength = highlightStrength;
  composition.blend = blend;
  composition.textureOpacity = textureOpacity;
  return composition;
}

Texture LayersFilter::render(const TextureRequest& request)
{
  return onDomain(request.frame(), [&](const auto& domain) { return renderOn(domain, request); });
}

template <class Domain>
Texture LayersFilter::renderOn(const Domain& domain, const TextureRequest& request)
{
  FieldSource& source = request.source;
  const Lattice& lattice = source.lattice();
  const Execution& execution = request.execution;
  layers::Composition composition = startComposition(source);
  const double blur = smoothing(request.frame());
  const bool bumps = hasEffect(Effect::Bump);
  valuesInUse["TextureRange"] = {composition.tones.low, composition.tones.high};
  for (const auto& [name, used] : {std::pair{"Background", connected(backgroundPort)},
                                   {"Blurs", hasEffect(Effect::Blur)},
                                   {"Bumps", bumps},
                                   {"Derivatives", hasDerivatives()},
                                   {"Highlights", hasHighlight()}})
  {
    valuesInUse[name] = {used ? 1.0 : 0.0};
  }
  valuesInUse["DerivativeBlur"] = {blur};

  Phases phases(execution, 4);
  const TextureRequest marking = request.during(phases.next("Highlighting"));
  Raster<float> weights;
  if (hasHighlight())
  {
    const Box box = lattice.halo(request.box, bumps ? 1 : 0);
    std::vector<typename Domain::Place> spots;
    if (highlightSingularities)
    {
      spots = singularities(domain, marking, box);
    }
    weights = layers::highlightWeights(domain, request.frame(), box, highlight, spots,
                                       marking.execution.aside());
    composition.highlight = &weights;
  }
  Raster<float> background;
  if (connected(backgroundPort))
  {
    background = layers::backgroundOn(request.frame(), request.box, request.image(backgroundPort),
                                      backgroundPlacement, execution.aside());
    composition.background = &background;
  }

  layers::Quantities quantities(
      source, lattice.halo(request.box, bumps ? layers::derivativeReach(blur) : 0), blur,
      phases.next("Deriving quantities"));
  std::array<Raster<float>, layerCount> derived;
  usedLayers_.clear();
  for (int i = 0; i < layerCount; ++i)
  {
    layers::Layer made = makeLayer(i, request, quantities);
    const bool logarithmic = i == legendLayer() && made.effect != Effect::None &&
                             !customColors.empty() && layers::takeCustomColors(customColors, made);
    usedLayers_.push_back(made);
    valuesInUse[layerName(i, "Range")] = {made.range.low, made.range.high};
    const layers::Quantity quantity = quantityOf(i);
    if (made.effect != Effect::None)
    {
      made.values = quantity.source == Source::Highlight ? &weights : &quantities.values(quantity);
    }
    if (made.effect == Effect::Color)
    {
      legendIsLogarithmic_ = logarithmic;
      legendData_ = source.ranks().combine(rangeOf(
          *made.values, request.box.intersection(source.options().owned), execution.aside()));
    }
    if (logarithmic)
    {
      layers::takeLogarithms(made, derived[i]);
    }
    if (made.effect == Effect::Bump)
    {
      // A view sees only a part of the picture.
      const double pixel = request.frame().pixelSize();
      const double side = source.remembered("side", [&] {
        const Vec3 sides = domain.extent().second;
        return pixel * std::max({sides.x, sides.y, sides.z});
      });
      made.height = bumpHeight > 0       ? bumpHeight
                    : quantity.isSharp() ? 3 * request.run.magnification()
                                         : 0.05 * side / pixel;
      valuesInUse["BumpHeight"] = {made.height};
      derived[i] = quantities.slopesOf(domain, quantity, *made.values, request.box);
      made.values = &derived[i];
    }
    composition.layers.push_back(made);
  }

  const Execution blurring = phases.next("Blurring");
  for (int level = 0; level < layers::blurLevels && hasEffect(Effect::Blur); ++level)
  {
    composition.blurred.push_back(blurredOn(domain, *composition.texture, request.box,
                                            std::ldexp(blurWidth, level + 1 - layers::blurLevels),
                                            blurring.step(level, layers::blurLevels)));
  }
  layers::LayeredImage image =
      layers::compose(composition, request.box, phases.next("Composing layers"));
  if (request.domain == Form::Surface)
  {
    // The atlas still holds the parts that have since been clipped away.
    std::transform(image.valid.begin(), image.valid.end(), source.coverage().begin(),
                   image.valid.begin(), std::bit_and<>());
  }
  Texture texture{std::move(image.colors), 0.5F, std::move(image.valid)};
  texture.quantities = QuantitySource::Input;
  texture.colorsShowSigns = !hasEffect(Effect::Color) && onFabric_;
  return texture;
}

Outputs LayersFilter::run(const Request& request)
{
  const Arrays given = request.inputs[0].read().fieldData;
  const Array* cellSize = findArray(given, sourceCellSizeName);
  const double size = cellSize && cellSize->tuples > 0 ? cellSize->at(0) : 0;
  sourceCellSize_ = request.ranks.combine({0, size > 0 ? size : 0}).high;
  onFabric_ = request.ranks.any(findArray(given, familyColorsName) != nullptr);

  usedLayers_.clear();
  Outputs outputs = TextureFilter::run(request);
  if (usedLayers_.empty())
  {
    return outputs;
  }
  Arrays& fieldData = outputs[0].fieldData;
  bool hasLegend = false;
  for (int i = 0; i < layerCount; ++i)
  {
    const Range& range = usedLayers_[i].range;
    fieldData.push_back(Array::of(
        layerName(i, "Range"),
        layer[i].active() ? std::vector{range.low, range.high} : std::vector<double>(), 2));
    if (usedLayers_[i].effect == Effect::Color)
    {
      legend_ = {layers::legendTitle(quantityOf(i), given, range, legendData_,
                                     input.lockScales && request.timeSteps > 1),
                 layers::legendRows(usedLayers_[i], legendIsLogarithmic_)};
      hasLegend = true;
    }
  }
  fieldData.push_back(Array::of("Legend", hasLegend ? legend_.colors : std::vector<double>(), 4));
  // A time step without data leaves the legend of an animation standing.
  if (!hasLegend && (request.timeSteps < 2 || !hasEffect(Effect::Color)))
  {
    legend_.title.clear();
  }
  return outputs;
}

} // namespace ft
