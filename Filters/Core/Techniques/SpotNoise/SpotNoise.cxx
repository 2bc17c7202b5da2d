#include "Core/Techniques/SpotNoise/SpotNoise.h"

#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/SpotNoise/Spot.h"
#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft
{
namespace
{

/// For the convolutions whose cost grows with the spot's area.
constexpr double largestShadedSize = 128;
/// The most spots, on average, in the square from which they can reach a pixel.
constexpr double largestCrowd = 8192;

bool placesSpots(const SpotNoiseOptions& options)
{
  return options.method == SpotMethod::Splat || options.method == SpotMethod::Bent;
}

} // namespace

std::string whyTooCostly(const SpotNoiseOptions& options)
{
  const bool shaded = options.shape == SpotShape::Gaussian || options.shape == SpotShape::Image;
  const double size = std::max(options.size[0], options.size[1]);
  if (shaded && options.method == SpotMethod::Convolution && size > largestShadedSize)
  {
    return message("Size is ", size, ". For this Shape, keep it under ", largestShadedSize,
                   " or set Method to Splat.");
  }
  const double side = 2.0 * spot::reachOf(options, spot::sized(options));
  const double most = largestCrowd / (side * side);
  return placesSpots(options) && options.density > most
             ? message("Density is ", options.density, ". Set it between 0 and ", most, ".")
             : "";
}

Box spotNoiseFieldBox(const Lattice& lattice, const Box& box, const SpotNoiseOptions& options)
{
  if (!placesSpots(options))
  {
    return box;
  }
  // A bent spot follows the field in both directions from its centre.
  const int reach = spot::reachOf(options, spot::sized(options));
  return lattice.halo(box, options.method == SpotMethod::Bent ? 2 * reach : reach);
}

template <class Domain>
Raster<float> spotNoise(const Domain& domain, const Field& field, const Box& box,
                        const SpotNoiseOptions& options, const Execution& execution)
{
  const spot::Job job{field, box, options, spot::makeProfile(options, execution.aside())};
  return placesSpots(options)                    ? spot::splat(domain, job, execution)
         : options.method == SpotMethod::Fourier ? spot::randomizePhases(job, execution)
                                                 : spot::convolve(job, execution);
}

template Raster<float> spotNoise(const LatticeDomain&, const Field&, const Box&,
                                 const SpotNoiseOptions&, const Execution&);
template Raster<float> spotNoise(const SurfaceDomain&, const Field&, const Box&,
                                 const SpotNoiseOptions&, const Execution&);

Raster<float> whiteSpotNoise(const Lattice& lattice, const Box& box,
                             const SpotNoiseOptions& options, const Execution& execution)
{
  const spot::Weights weights(options);
  if (options.flow)
  {
    NoiseOptions white;
    white.seed = options.seed;
    Raster<float> carried = carriedNoise(*options.flow, box, white, execution);
    // That noise has a deviation of about 0.21.
    std::transform(carried.begin(), carried.end(), carried.begin(), [&](float value) {
      return weights.mean() + weights.deviation() * (value - 0.5F) / 0.21F;
    });
    return carried;
  }
  Raster<float> noise(box);
  execution.forRows(box, [&](int y, int) {
    weights.fillRow(lattice, box.begin[0], y, box.size(0), noise.at(box.begin[0], y));
  });
  return noise;
}

} // namespace ft
