#include "Core/Techniques/SpotNoise/SpotNoise.h"

#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Grid/Tensor.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/SpotNoise/Methods.h"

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
  const double side = 2.0 * spot::reachOf(options, spot::sized(options, 1, 1));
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
  const int reach = spot::reachOf(options, spot::sized(options, 1, 1));
  return lattice.halo(box, options.method == SpotMethod::Bent ? 2 * reach : reach);
}

Raster<float> spotNoise(const LatticeDomain& domain, const Field& field, const Box& box,
                        const SpotNoiseOptions& options, const Execution& execution)
{
  const spot::Profile profile = spot::makeProfile(options, execution.aside());
  const spot::Job job{field, box, options, profile};
  return placesSpots(options)                    ? spot::splat(domain, job, execution)
         : options.method == SpotMethod::Fourier ? spot::randomizePhases(job, execution)
                                                 : spot::convolve(job, execution);
}

Raster<float> spotNoise(const SurfaceDomain& domain, const Field& field, const Box& box,
                        const SpotNoiseOptions& options, const Execution& execution)
{
  const spot::Profile profile = spot::makeProfile(options, execution.aside());
  return spot::splat(domain, {field, box, options, profile}, execution);
}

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

Raster<float> eigenvalueScales(const Raster<float>& tensors, bool minorFirst,
                               const Execution& execution)
{
  const Box& box = tensors.box();
  Raster<float> scales(box, 2);
  execution.forPixels(box, [&](int x, int y, int) {
    const float* tensor = tensors.at(x, y);
    const Eigensystem eigen = eigensystem(tensor[0], tensor[1], tensor[2]);
    const auto scale = [&](double value) {
      return std::isnan(tensor[0]) ? noValue : static_cast<float>(std::min(std::abs(value), 3e38));
    };
    scales.at(x, y)[minorFirst ? 1 : 0] = scale(eigen.major);
    scales.at(x, y)[minorFirst ? 0 : 1] = scale(eigen.minor);
  });
  return scales;
}

} // namespace ft
