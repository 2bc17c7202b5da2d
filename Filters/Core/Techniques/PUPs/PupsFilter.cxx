#include "Core/Techniques/PUPs/PupsFilter.h"

#include "Core/Techniques/PUPs/ControlGraph.h"
#include "Core/Techniques/PUPs/Layers.h"

namespace ft
{

namespace
{

bool hasDirections(const FieldChoice& choice, const Catalog& catalog)
{
  const std::vector<ArrayInfo> arrays = likelyArraysOf(choice, catalog);
  return arrays.size() > 1 || (!arrays.empty() && arrays[0].components > 1 && !arrays[0].isColor());
}

} // namespace

PupsFilter::PupsFilter()
{
  inputPorts_ = {{PortKind::Mesh, true}};
  outputPorts_.push_back(PortKind::Mesh);
  properties_.addArray("Values", drivers.values);
  properties_.addArray("DensityArray", drivers.density);
  properties_.addArray("ReferenceArray", drivers.reference);
  properties_.add("Preset", preset, pups::Preset::Auto);
  properties_.add("Mode", recipe.rendering.mode, pups::Mode::Cellular);
  properties_.add("Antialias", recipe.rendering.antialias);
  properties_.add("AxisLength", recipe.rendering.axisLength, {0.6, 8}, 0);
  properties_.add("Orientation", recipe.orientation, pups::Orientation::Field);
  properties_.add("OrientationStrength", recipe.rendering.orientationStrength, {0, 1}, -1);
  properties_.add("Direction", recipe.direction, {-1e100, 1e100});
  properties_.add("Placement", recipe.placement, pups::PointPlacement::InputPoints);
  properties_.add("Radius", recipe.radius, {1, 1e6}, 0);
  properties_.add("Density", recipe.density, pups::Density::Data);
  properties_.add("SizeRatio", recipe.sizeRatio, {1, 16});
  properties_.add("RampDirection", recipe.ramp, pups::Ramp::Radial);
  properties_.add("DensityRange", drivers.densityRange, {-1e300, 1e300});
  properties_.add("Assignment", recipe.assignment, pups::Assignment::Values);
  properties_.add("ReferenceRange", drivers.referenceRange, {-1e300, 1e300});
  properties_.add("Iterations", recipe.iterations, {1, 16});
  properties_.add("Proportion", recipe.proportion, {0, 1});
  properties_.add("ClusterSize", recipe.clusterSize, {0, 1e6});
  properties_.add("ClusterCount", recipe.clusterCount, {0, 1e8});
  properties_.add("Widen", recipe.widen);
  properties_.add("LongEdges", recipe.longEdges, pups::LongEdges::Split);
  properties_.add("LongEdgeFactor", recipe.longEdgeFactor, {0.5, 10});
  properties_.add("Octaves", recipe.octaves, {0, 12});
  properties_.add("Turbulence", recipe.rendering.fold);
  properties_.add("Colored", recipe.colored);
  properties_.add("DarkColor", recipe.colors[0], {0, 1});
  properties_.add("LightColor", recipe.colors[1], {0, 1});
  properties_.inPixels({"Radius"});
  // A cell looks the same from both ends.
  properties_.ignoreIn(Form::Plane, {"Reverse"});
}

bool PupsFilter::usesInputPoints() const
{
  return recipe.placement == pups::PointPlacement::InputPoints ||
         (recipe.placement == pups::PointPlacement::Auto && (inputIsPoints_ || drivers.values));
}

/// Preset Auto shows the field's directions, unless a property asks for a texture of another kind.
bool PupsFilter::drawsStreaks() const
{
  const bool ownValues =
      recipe.assignment != pups::Assignment::Auto || drivers.values || drivers.reference;
  const bool ownPlaces =
      usesInputPoints() || recipe.placement == pups::PointPlacement::SpaceGiraffe;
  const bool noise = recipe.rendering.mode == pups::Mode::Interpolate || recipe.octaves > 1 ||
                     recipe.rendering.fold;
  return hasDirections_ && !ownValues && !ownPlaces && !noise;
}

pups::Recipe PupsFilter::completeRecipe() const
{
  pups::Recipe chosen = recipe;
  chosen.placement = usesInputPoints() ? pups::PointPlacement::InputPoints : recipe.placement;
  chosen.seed = input.seed;
  const bool plain = preset == pups::Preset::Auto && !drawsStreaks();
  return pups::complete(chosen, plain ? pups::Preset::Noise : preset,
                        {bool(drivers.density), bool(drivers.reference), bool(drivers.values)});
}

Needs PupsFilter::declare(const Request& request)
{
  const bool automatic = recipe.placement == pups::PointPlacement::Auto;
  hasDirections_ = false;
  inputIsPoints_ = automatic && !drivers.values && connected(0) && !request.inputs[0].isImage &&
                   hasOnlyPoints(request);
  const bool hasCells = !inputIsPoints_;
  if (inputIsPoints_ && preset == pups::Preset::Auto)
  {
    // Measured vectors, as in a PIV table, are a field to show. The sampler's points are places.
    const Catalog catalog(read(request)->blocks, request.ranks);
    inputIsPoints_ = catalog.find({"MajorAxis"}) || !hasDirections(input.field, catalog);
  }
  const pups::Recipe chosen = completeRecipe();
  const char* needy = chosen.placement == pups::PointPlacement::InputPoints
                          ? "Placement Input Points"
                      : chosen.assignment == pups::Assignment::Values  ? "Assignment Values"
                      : chosen.density == pups::Density::Data          ? "Density Data"
                      : chosen.orientation == pups::Orientation::Field ? "Orientation Field"
                                                                       : nullptr;
  if (needy && !connected(0))
  {
    throw Error(message(needy, " needs an input. Connect one, or change this property or "
                               "the Preset that sets it."));
  }
  Needs needs;
  needs.families = Families::One;
  needs.wantsArrows = connected(0) && !usesInputPoints();
  needs.use = usesInputPoints()       ? InputUse::Points
              : automatic && hasCells ? InputUse::Cells
                                      : InputUse::Domain;
  needs.bytesPerPixel = 14 +
                        (chosen.colored || chosen.assignment == pups::Assignment::Values ? 11 : 0) +
                        (connected(0) && !usesInputPoints() ? 21 : 0);
  return needs;
}

void PupsFilter::makeLayers(const TextureRequest& request)
{
  const Request& run = request.run;
  const std::string madeFor =
      message(std::hexfloat, run.version, ' ', run.timeStep, ' ', run.time.value_or(0));
  if (layersMadeFor_ == madeFor && !run.view && run.ranks.count() == 1)
  {
    return;
  }
  layers_.clear();
  layersMadeFor_.clear();
  frame_ = request.frame();

  const pups::Recipe chosen = completeRecipe();
  Phases phases(request.execution, 2);
  const pups::Drivers data = (usesInputPoints() ? driversAtPoints : driversOnLattice)(
      request.during(phases.next("Reading the input")), chosen, drivers);
  if (!usesInputPoints() || pups::spanAnArea(data.points))
  {
    layers_ = pups::makeLayers(request.source.lattice(), chosen, data,
                               phases.next("Making control points"));
  }
  else if (run.timeSteps < 2)
  {
    throw Error("The input has fewer than three distinct points with data, or they are "
                "collinear. Connect points that span an area.");
  }
  layersMadeFor_ = madeFor;
}

Texture PupsFilter::render(const TextureRequest& request)
{
  hasDirections_ = connected(0) && !usesInputPoints() &&
                   hasDirections(request.source.choice(), request.source.catalog());
  Phases phases(request.execution, 2);
  makeLayers(request.during(phases.next("Making control points")));
  if (layers_.empty())
  {
    return {Raster<float>(request.box, 1, noValue), 0.5F, Raster<std::uint8_t>(request.box, 1, 0)};
  }

  const pups::Recipe chosen = completeRecipe();
  valuesInUse["Radius"] = {pups::radiusOf(chosen, request.source.lattice())};
  valuesInUse["AxisLength"] = {chosen.rendering.axisLength};
  valuesInUse["OrientationStrength"] = {chosen.rendering.orientationStrength};
  valuesInUse["Octaves"] = {1.0 * chosen.octaves};
  valuesInUse["Proportion"] = {chosen.proportion};
  valuesInUse["ClusterSize"] = {1.0 * chosen.clusterSize};
  pups::Image image = pups::render(layers_, request.box, chosen.rendering, phases.next("Drawing"));
  Texture texture{std::move(image.values)};
  if (!image.labels.empty())
  {
    texture.arrays.push_back(Array::of("Label", std::move(image.labels)));
  }
  if (!usesInputPoints() && hasField(request.source))
  {
    texture.valid = pixelsWithData(request, chosen, drivers);
    texture.quantities = QuantitySource::Field;
  }
  return texture;
}

Outputs PupsFilter::run(const Request& request)
{
  Outputs outputs = TextureFilter::run(request);
  if (request.firstPiece && !request.preparatory && !layers_.empty())
  {
    outputs[1] = controlGraph(layers_[0], frame_, request.execution.aside());
  }
  if (!request.piece(frame_).streaming)
  {
    layers_.clear();
    layersMadeFor_.clear();
  }
  return outputs;
}

} // namespace ft
