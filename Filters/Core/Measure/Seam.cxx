#include "Core/Measure/Seam.h"

#include <algorithm>

namespace ft
{
namespace
{

/// A full turn in degrees or radians, if x can be the longitude and y the latitude or colatitude.
double periodOf(const InputGeometry& geometry)
{
  for (const double turn : {360.0, 2 * pi})
  {
    const Vec3 low = (1 / turn) * geometry.low;
    const Vec3 high = (1 / turn) * geometry.high;
    if (high.x - low.x > 11.0 / 12 && high.x - low.x < 1.0014 && low.x > -1.01 && high.x < 2.01 &&
        low.y > -0.26 && high.y < 0.51 && high.y - low.y < 0.52)
    {
      return turn;
    }
  }
  return 0;
}

} // namespace

void findSeam(const Blocks& blocks, const Ranks& ranks, InputGeometry& geometry,
              const Execution& execution)
{
  const double period = periodOf(geometry);
  if (period == 0)
  {
    return;
  }
  const double span = period == 360 ? 180 : 0.9 * (geometry.high.x - geometry.low.x);

  // Narrow cells and then wide ones, each wound clockwise, not at all, and anticlockwise.
  std::vector<Index> counts(6);
  for (const Block& block : blocks)
  {
    // Padded to a cache line, because threads write side by side.
    std::vector<std::array<Index, 16>> runs(cellRuns(block));
    forSolidCells(block, execution, [&](Index run, Index, int dimension, CellIds points) {
      if (dimension != geometry.dimension || points.size() < 3)
      {
        return;
      }
      Range range;
      for (const Index id : points)
      {
        const double x = block.mesh->point(id).x;
        range.include({x, x});
      }
      const Vec3 first = block.mesh->point(points[0]);
      const double turn =
          cross(block.mesh->point(points[1]) - first, block.mesh->point(points[2]) - first).z;
      const bool wide = !block.hasStraightGrid && range.high - range.low > span;
      ++runs[run][(wide ? 3 : 0) + (turn < 0 ? 0 : turn > 0 ? 2 : 1)];
    });
    for (const auto& run : runs)
    {
      std::transform(counts.begin(), counts.end(), run.begin(), counts.begin(), std::plus<>());
    }
  }
  ranks.sum(counts);

  const Index narrow = counts[0] + counts[1] + counts[2];
  const Index wide = counts[3] + counts[4] + counts[5];
  const int usual = counts[2] > counts[0] ? 2 : 0;
  // A cell that is drawn across the map, instead of around its back, is mirrored.
  const bool woundAlike = 10 * counts[usual] > 9 * narrow && 10 * counts[3 + usual] > 9 * wide;
  if (wide > 0 && 19 * wide < narrow && !woundAlike)
  {
    geometry.seamSpan = span;
    geometry.seamPeriod = period;
  }
}

} // namespace ft
