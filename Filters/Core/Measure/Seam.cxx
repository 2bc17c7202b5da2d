#include "Core/Measure/Seam.h"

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

void findSeam(const Census& census, InputGeometry& geometry)
{
  const double period = periodOf(geometry);
  if (period == 0)
  {
    return;
  }
  const double span = period == 360 ? 180 : 0.9 * (geometry.high.x - geometry.low.x);

  // Narrow cells and then wide ones, each wound clockwise, not at all, and anticlockwise.
  const auto kindOf = [&](const Block& block, int dimension, CellIds ids) {
    if (dimension != geometry.dimension || ids.size() < 3)
    {
      return -1;
    }
    thread_local std::vector<Vec3> points;
    block.mesh->points(ids, points);
    const Range x = boundsOf(points.data(), points.size())[0];
    const double turn = cross(points[1] - points[0], points[2] - points[0]).z;
    const bool wide = !block.hasStraightGrid && x.high - x.low > span;
    return (wide ? 3 : 0) + (turn < 0 ? 0 : turn > 0 ? 2 : 1);
  };
  const std::vector<Index> counts = census.countCells(6, kindOf);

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
