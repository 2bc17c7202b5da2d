#include "Core/Techniques/Layers/Highlight.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Rasterizer.h"

namespace ft::layers
{
namespace
{

/// How far a highlight fades out past its border, as a share of its radius.
constexpr double fringe = 0.25;

} // namespace

RegionOfInterest regionOf(const Frame& frame, const Bounds& bounds, bool round)
{
  RegionOfInterest region{round};
  const Vec3 last = lastPoint(frame.lattice().box());
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = bounds[2 * axis];
    const double high = bounds[2 * axis + 1];
    if (!setsLimits(bounds) && last[axis] > 0)
    {
      region.origin[axis] = -2;
      region.steps[axis][axis] = 4 / last[axis];
    }
    else if (low < high)
    {
      const double half = (high - low) / 2;
      region.origin[axis] = (frame.toWorld({})[axis] - low) / half - 1;
      for (int along = 0; along < 3; ++along)
      {
        region.steps[along][axis] = frame.steps()[along][axis] / half;
      }
    }
  }
  return region;
}

float weightAt(double distance)
{
  return distance < 1 + fringe ? static_cast<float>(1 - smoothStep((distance - 1) / fringe)) : 0;
}

float weightIn(const RegionOfInterest& region, const Vec3& position)
{
  const Vec3 p = region.origin + position.x * region.steps[0] + position.y * region.steps[1] +
                 position.z * region.steps[2];
  return weightAt(region.round ? norm(p) : std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)}));
}

int spotReach(double radius) { return static_cast<int>(std::ceil(radius * (1 + fringe))) + 1; }

Raster<float> highlightWeights(const HighlightOptions& options, const Box& box,
                               const Execution& execution)
{
  std::vector<Vec3> spots = options.spots;
  std::sort(spots.begin(), spots.end(), [](const Vec3& a, const Vec3& b) { return a.y < b.y; });
  const double reach = options.radius * (1 + fringe);
  Raster<float> weights(box);
  execution.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      weights(x, y, z) =
          options.region ? weightIn(*options.region, {1.0 * x, 1.0 * y, 1.0 * z}) : 0;
    }
    auto spot = std::partition_point(spots.begin(), spots.end(),
                                     [&](const Vec3& p) { return p.y < y - reach; });
    for (; spot != spots.end() && spot->y <= y + reach; ++spot)
    {
      float* const row = weights.at(box.begin[0], y, z);
      forDiscInRow(*spot, reach, box, y, 0, [&](int x, double distance) {
        float& weight = row[x - box.begin[0]];
        weight = weight < 1 ? std::max(weight, weightAt(distance / options.radius)) : weight;
      });
    }
  });
  return weights;
}

} // namespace ft::layers
