#pragma once

#include "Core/Techniques/PUPs/Render.h"

namespace ft::pups
{

enum class PointPlacement
{
  Auto,
  PoissonDisk,
  SpaceGiraffe,
  InputPoints
};

enum class Density
{
  Auto,
  Uniform,
  Ramp,
  Data
};

enum class Ramp
{
  X,
  Y,
  Radial
};

enum class Assignment
{
  Auto,
  RandomValues,
  OnePerPoint,
  SmallGroups,
  RandomBinary,
  ByPosition,
  Reference,
  Fractal,
  ConnectedClusters,
  BreadthFirst,
  DepthFirst,
  RoundRobin,
  Values,
  Spots ///< the space giraffe's own labels; what Auto means with that placement
};

enum class LongEdges
{
  Keep,
  Drop,
  Split
};

enum class Orientation
{
  Auto,
  None,
  Constant,
  Radial,
  Random,
  Field
};

enum class Preset
{
  Noise,
  MultiscaleNoise,
  Turbulence,
  Cells,
  GroupedCells,
  MultiscaleCells,
  Cow,
  SpaceGiraffe,
  Reference,
  Fractal,
  ProgressiveCow,
  ProgressiveGiraffe,
  LabelRamp,
  ConnectedClusters,
  WidenedClusters,
  BreadthFirst,
  DepthFirst,
  RoundRobin,
  FieldCells,
  /// Slim cells along the field. PupsFilter takes Noise instead where those do not suit.
  Auto
};

using Color = std::array<double, 3>;

/// How to make a texture's control nets. complete() replaces each Auto, and each zero that stands
/// for the preset's value.
struct Recipe
{
  /// Whether the assignment draws its labels from a reference.
  bool readsReference() const
  {
    return assignment == Assignment::Reference || assignment == Assignment::Fractal;
  }

  PointPlacement placement = PointPlacement::Auto;
  /// The first octave's largest spacing in pixels. Zero takes the preset's.
  double radius = 0;
  Density density = Density::Auto;
  /// The largest spacing over the smallest, where the density varies.
  double sizeRatio = 4;
  Ramp ramp = Ramp::X;

  Assignment assignment = Assignment::Auto;
  /// The share of points that are drawn white at random. Zero takes the preset's.
  double proportion = 0;
  /// The most points in a cluster. Zero takes the preset's.
  int clusterSize = 0;
  /// Zero makes one cluster for every 150 points.
  int clusterCount = 0;
  /// How many times Fractal places points, each time twice as many.
  int iterations = 4;
  /// Whitens the neighbours of white points, for ConnectedClusters and RoundRobin.
  bool widen = false;
  LongEdges longEdges = LongEdges::Keep;
  double longEdgeFactor = 1.1;
  bool colored = false;
  /// What black and white stand for in a coloured texture.
  std::array<Color, 2> colors{Color{0.3, 0.12, 0}, Color{1, 0.93, 0.78}};

  Orientation orientation = Orientation::Auto;
  /// The direction for Orientation::Constant. It is normalized in space, so a part along z weakens
  /// the shift.
  Vec3 direction{1, 0, 0};

  /// How many layers are summed, each twice as fine as the last. Zero takes the preset's.
  int octaves = 0;
  int seed = 0;
  /// An axis length of zero, and a strength of -1, take the preset's.
  RenderOptions rendering{Mode::Auto, 0, -1};
};

/// The data that the user has named, and so expects to be used.
struct NamedData
{
  bool density = false;
  bool reference = false;
  bool values = false;
};

/// Settles every open choice but the radius: from named data, else from the preset, else from the
/// other choices.
Recipe complete(Recipe recipe, Preset preset, const NamedData& named = {});

/// The first octave's largest spacing for a complete recipe.
double radiusOf(const Recipe& recipe, const Lattice& lattice);

/// The smallest spacing that any octave or iteration of a complete recipe has.
double finestSpacing(const Recipe& recipe, const Lattice& lattice);

/// No spacing is smaller than this.
double leastSpacing(const Recipe& recipe);

} // namespace ft::pups
