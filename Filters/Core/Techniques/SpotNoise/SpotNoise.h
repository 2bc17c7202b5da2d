#pragma once

#include "Core/Domain/Domain.h"
#include "Core/Runtime/Execution.h"

/// Spot noise (van Wijk, 1991; Lai, 1994): a sum of many copies of a small shape, the spot, each
/// with a random weight, and each turned and sized by the field. The methods reach that sum in
/// three ways.
///
/// - Convolution draws white noise, and then gives each pixel the sum of the noise under a spot
///   that is centred on it (Convolve.cxx).
/// - Splat and Bent scatter spots at random over a plane or a surface, and add each to the pixels
///   that it covers (Splatter.h).
/// - Fourier transforms one spot, gives each frequency a random phase, and transforms back
///   (RandomPhase.cxx).
namespace ft
{

class Flow;

enum class SpotMethod
{
  Convolution, ///< section 3.4: each pixel sums the noise under its own spot
  Splat,       ///< section 2.2: a sum of randomly placed and weighted spots
  Bent,        ///< the same, with each spot's axis on a streamline
  Fourier      ///< one fixed spot's spectrum with random phases
};

enum class SpotShape
{
  Line,      ///< a length; one pixel wide
  Ellipse,   ///< two radii
  Rectangle, ///< a width and a height
  Cross,     ///< the lengths of two lines
  Gaussian,  ///< two radii, each of two standard deviations
  Image      ///< a width and a height
};

enum class SpotWeights
{
  Uniform,
  Gaussian
};

enum class SpotBorders
{
  Circular, ///< the noise wraps around
  Linear    ///< there is none beyond the borders
};

struct SpotNoiseOptions
{
  SpotMethod method = SpotMethod::Convolution;
  SpotShape shape = SpotShape::Line;
  /// In pixels, along the field and across it.
  std::array<double, 2> size{20, 5};
  /// For Image: grey or colour weights, with x along the field.
  const Raster<float>* picture = nullptr;

  /// Optional, on the field's box: one channel for both sizes, or one for each. A size is reached
  /// at `fullScale`, and shrinks in proportion below it.
  const Raster<float>* scales = nullptr;
  double fullScale = 1;
  /// Draws spots along x where the field has no direction, as for an isotropic tensor.
  bool drawWithoutDirection = false;

  SpotWeights noise = SpotWeights::Gaussian;
  double mean = 0;
  double deviation = 0.2;
  int seed = 0;
  SpotBorders borders = SpotBorders::Circular;
  /// Gives a mean of 0 and a variance of 1 under spots of any area, instead of the raw sum.
  bool normalize = true;

  /// For Splat and Bent: spots per pixel. 0 suits it to the local size of the spots.
  double density = 0;
  /// For that: how many spots' bounding rectangles cover a pixel. Twelve leave no gaps.
  double overlap = 12;
  /// Optional: carries the noise, or the spots.
  const Flow* flow = nullptr;
  /// For Fourier: the spot's direction in radians.
  double angle = 0;
};

/// An error message if these spots would take too long to draw, and otherwise empty.
std::string whyTooCostly(const SpotNoiseOptions& options);

/// The part of the field that `box` of the result depends on.
Box spotNoiseFieldBox(const Lattice& lattice, const Box& box, const SpotNoiseOptions& options);

/// Makes `box` of the result, with the same bits as in any larger box. The field covers
/// spotNoiseFieldBox(); Fourier reads only its lattice. Pixels without a spot are noValue.
/// On a surface the box is the whole atlas, and the method is Splat or Bent.
template <class Domain>
Raster<float> spotNoise(const Domain& domain, const Field& field, const Box& box,
                        const SpotNoiseOptions& options, const Execution& execution);

/// The white noise that Convolution sums. `box` may reach beyond the lattice.
Raster<float> whiteSpotNoise(const Lattice& lattice, const Box& box,
                             const SpotNoiseOptions& options, const Execution& execution);

} // namespace ft
