#include "Core/Techniques/Synthesis/Neighborhood.h"

#include "Core/Grid/Vec3.h"

#include <algorithm>

namespace ft
{

double neighborWeight(const NeighborhoodOptions& options, double along, double across)
{
  const double sigma = options.size / 3.0;
  const auto ellipse = [&](double u, double v, double elongation) {
    return std::exp(-(u * u / elongation + v * v * elongation) / (2 * sigma * sigma));
  };
  switch (options.weighting)
  {
    case Weighting::Square:
      return 1;
    case Weighting::Circular:
      return ellipse(along, across, 1);
    case Weighting::Elliptical:
      return ellipse(along, across, options.elongation);
    default:
      const double c = std::cos(options.blobAngle * pi / 180);
      const double s = std::sin(options.blobAngle * pi / 180);
      return (ellipse(along, across, options.elongation) +
              ellipse(c * along + s * across, c * across - s * along, options.elongation)) /
             2;
  }
}

float similarityWeight(const NeighborhoodOptions& options, float difference)
{
  if (options.bilateralRange == 0)
  {
    return 1;
  }
  const double ratio = std::min(std::abs(difference) / options.bilateralRange, 6.0);
  return static_cast<float>(std::exp(-ratio * ratio / 2));
}

} // namespace ft
