#include "Core/Measure/OpenGaps.h"

#include <cfloat>

namespace ft
{
namespace
{

/// The logarithms of a simplex's circumradius and of its extreme edges.
struct Extent
{
  float radius;
  float shortest;
  float longest;
};

Extent extentOf(const std::vector<Vec3>& points, const int* corners, int dimension)
{
  double shortest = HUGE_VAL;
  double longest = 0;
  for (int i = 0; i < dimension; ++i)
  {
    for (int j = i + 1; j <= dimension; ++j)
    {
      const Vec3 edge = points[corners[j]] - points[corners[i]];
      shortest = std::min(shortest, dot(edge, edge));
      longest = std::max(longest, dot(edge, edge));
    }
  }
  const Vec3 a = points[corners[1]] - points[corners[0]];
  const Vec3 b = points[corners[2]] - points[corners[0]];
  const Vec3 c = dimension == 3 ? points[corners[3]] - points[corners[0]] : Vec3{0, 0, 1};
  const Vec3 centre =
      (0.5 / dot(a, cross(b, c))) * (dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) +
                                     (dimension == 3 ? dot(c, c) : 0) * cross(a, b));
  const auto logOfRoot = [](double square) { return static_cast<float>(0.5 * std::log(square)); };
  // For four points on a circle, as grids have them, the centre is rounding error and may be zero.
  return {logOfRoot(std::max(std::fmin(dot(centre, centre), 1e6 * longest), longest / 4)),
          logOfRoot(shortest), logOfRoot(longest)};
}

/// The median of some thousands of evenly picked values.
template <class ValueAt> double medianOf(Index count, const ValueAt& valueAt)
{
  std::vector<float> values;
  for (Index i = 0; i < count; i += count / 8192 | 1)
  {
    values.push_back(valueAt(i));
  }
  const auto middle = values.begin() + static_cast<Index>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

} // namespace

double openGaps(const std::vector<Vec3>& points, int dimension, double gapWidth,
                std::vector<int>& corners, const Execution& execution)
{
  const int width = dimension + 1;
  const Index count = static_cast<Index>(corners.size()) / width;
  if (count == 0)
  {
    return 0;
  }
  std::vector<Extent> extents(count);
  execution.forRanges(count, 1 << 14, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      extents[i] = extentOf(points, &corners[i * width], dimension);
    }
  });

  // A point's smallest empty circle tells the spacing there, even at the edge of a gap.
  std::vector<float> spacings(points.size(), FLT_MAX);
  for (std::size_t i = 0; i < corners.size(); ++i)
  {
    spacings[corners[i]] = std::min(spacings[corners[i]], extents[i / width].radius);
  }
  const auto spacingOf = [&](Index simplex) {
    float sum = 0;
    for (int c = 0; c < width; ++c)
    {
      sum += spacings[corners[simplex * width + c]];
    }
    return sum / static_cast<float>(width);
  };
  // Among random points it varies widely, so neighbours are averaged.
  for (int pass = 0; pass < 2; ++pass)
  {
    execution.checkpoint(1);
    std::vector<std::array<float, 2>> sums(points.size());
    for (Index i = 0; i < count; ++i)
    {
      const float spacing = spacingOf(i);
      for (int c = 0; c < width; ++c)
      {
        sums[corners[i * width + c]][0] += spacing;
        sums[corners[i * width + c]][1] += 1;
      }
    }
    std::transform(sums.begin(), sums.end(), spacings.begin(),
                   [](const auto& sum) { return sum[0] / std::max(sum[1], 1.0F); });
  }

  // The typical circle of a square lattice is the square root of two spacings wide.
  const double allowance =
      medianOf(count, [&](Index i) { return extents[i].radius - spacingOf(i); }) +
      std::log(gapWidth / std::sqrt(2));
  const double hollowness =
      std::exp(medianOf(count, [&](Index i) { return extents[i].radius - extents[i].shortest; }));
  Index kept = 0;
  for (Index i = 0; i < count; ++i)
  {
    // A sliver along a border has a huge circle, but with short edges it spans no gap.
    if (gapWidth == 0 ||
        std::min(extents[i].radius, extents[i].longest) <= spacingOf(i) + allowance)
    {
      std::copy_n(&corners[i * width], width, &corners[kept++ * width]);
    }
  }
  corners.resize(kept * width);
  return hollowness;
}

} // namespace ft
