#include "Core/Techniques/PUPs/Recipe.h"

#include <map>

namespace ft::pups
{
namespace
{

/// What a preset asks for.
struct PresetChoices
{
  Assignment assignment;
  int octaves = 1;
  Density density = Density::Uniform;
  Orientation orientation = Orientation::None;
};

const std::map<Preset, PresetChoices>& presets()
{
  static const std::map<Preset, PresetChoices> table{
      {Preset::Noise, {Assignment::RandomValues}},
      {Preset::MultiscaleNoise, {Assignment::RandomValues, 4}},
      {Preset::Turbulence, {Assignment::RandomValues, 4}},
      {Preset::Cells, {Assignment::OnePerPoint, 1, Density::Uniform, Orientation::Random}},
      {Preset::GroupedCells, {Assignment::SmallGroups, 1, Density::Uniform, Orientation::Random}},
      {Preset::MultiscaleCells,
       {Assignment::OnePerPoint, 4, Density::Uniform, Orientation::Random}},
      {Preset::Cow, {Assignment::RandomBinary}},
      {Preset::SpaceGiraffe, {Assignment::Spots}},
      {Preset::Reference, {Assignment::Reference}},
      {Preset::Fractal, {Assignment::Fractal}},
      {Preset::ProgressiveCow, {Assignment::RandomBinary, 1, Density::Ramp}},
      {Preset::ProgressiveGiraffe, {Assignment::Spots, 1, Density::Ramp}},
      {Preset::LabelRamp, {Assignment::ByPosition}},
      {Preset::ConnectedClusters, {Assignment::ConnectedClusters}},
      {Preset::WidenedClusters, {Assignment::ConnectedClusters}},
      {Preset::BreadthFirst, {Assignment::BreadthFirst}},
      {Preset::DepthFirst, {Assignment::DepthFirst}},
      {Preset::RoundRobin, {Assignment::RoundRobin}},
      {Preset::FieldCells, {Assignment::OnePerPoint, 1, Density::Data, Orientation::Field}},
      {Preset::Auto, {Assignment::OnePerPoint, 1, Density::Uniform, Orientation::Field}}};
  return table;
}

Assignment assignmentFor(const PresetChoices& choices, PointPlacement placement,
                         const NamedData& named)
{
  if (named.values)
  {
    return Assignment::Values;
  }
  if (named.reference && choices.assignment != Assignment::Fractal)
  {
    return Assignment::Reference;
  }
  if (placement == PointPlacement::SpaceGiraffe)
  {
    return Assignment::Spots;
  }
  return choices.assignment == Assignment::Spots ? Assignment::RandomBinary : choices.assignment;
}

/// The default radius fits this many times across the image, which shows the texture well.
double spacingsAcross(const Recipe& recipe)
{
  if (recipe.placement == PointPlacement::SpaceGiraffe)
  {
    return 8;
  }
  switch (recipe.assignment)
  {
    case Assignment::RandomValues:
      return 20;
    case Assignment::OnePerPoint:
      return recipe.octaves > 1 ? 8 : 24;
    case Assignment::SmallGroups:
    case Assignment::RandomBinary:
    case Assignment::Fractal:
      return 36;
    case Assignment::ConnectedClusters:
      return recipe.widen ? 100 : 60;
    case Assignment::RoundRobin:
      return 140;
    default:
      return 80;
  }
}

template <class T> void settle(T& choice, T fallback)
{
  choice = choice == T{} ? fallback : choice;
}

} // namespace

Recipe complete(Recipe recipe, Preset preset, const NamedData& named)
{
  const PresetChoices& choices = presets().at(preset);
  settle(recipe.placement, choices.assignment == Assignment::Spots ? PointPlacement::SpaceGiraffe
                                                                   : PointPlacement::PoissonDisk);
  // Named values replace the preset's own, and keep its look.
  const bool replaced = named.values && recipe.assignment == Assignment::Auto;
  settle(recipe.assignment, assignmentFor(choices, recipe.placement, named));
  settle(recipe.density, named.density ? Density::Data : choices.density);
  settle(recipe.orientation, choices.orientation);
  settle(recipe.octaves, choices.octaves);
  recipe.widen |= preset == Preset::WidenedClusters;
  recipe.rendering.fold |= preset == Preset::Turbulence;

  const Assignment assignment = recipe.assignment;
  settle(recipe.clusterSize, assignment == Assignment::SmallGroups ? 4 : 20);
  // Widening would leave nothing black around the paper's 40%.
  settle(recipe.proportion, assignment != Assignment::ConnectedClusters ? 0.5
                            : recipe.widen                              ? 0.012
                                                                        : 0.4);
  const Assignment look = replaced ? choices.assignment : assignment;
  const bool smooth =
      look == Assignment::RandomValues || look == Assignment::Values || look == Assignment::Fractal;
  settle(recipe.rendering.mode, smooth ? Mode::Interpolate : Mode::Cellular);

  // Auto is Field Cells, but small, slim and of one size.
  const bool slim = preset == Preset::Auto;
  settle(recipe.radius, slim ? 5.0 : 0.0);
  settle(recipe.rendering.axisLength, slim ? 3.0 : 1.0);
  if (recipe.rendering.orientationStrength < 0)
  {
    recipe.rendering.orientationStrength = slim ? 1 : 0.5;
  }
  return recipe;
}

double leastSpacing(const Recipe& recipe)
{
  // A giraffe's spot is made of dozens of points, which need room.
  return recipe.placement == PointPlacement::SpaceGiraffe ? 8 : 1;
}

double radiusOf(const Recipe& recipe, const Lattice& lattice)
{
  const double side = std::max(lattice.size[0], lattice.size[1]);
  const double spread = recipe.density == Density::Uniform ? 1 : std::sqrt(recipe.sizeRatio);
  const double radius = recipe.radius > 0 ? recipe.radius : spread * side / spacingsAcross(recipe);
  return std::max(leastSpacing(recipe), std::min(radius, side));
}

double finestSpacing(const Recipe& recipe, const Lattice& lattice)
{
  const int doublings = 2 * (recipe.octaves - 1) +
                        (recipe.assignment == Assignment::Fractal ? recipe.iterations - 1 : 0);
  return std::max(leastSpacing(recipe),
                  radiusOf(recipe, lattice) * std::pow(0.5, 0.5 * doublings) /
                      (recipe.density == Density::Uniform ? 1 : recipe.sizeRatio));
}

} // namespace ft::pups
