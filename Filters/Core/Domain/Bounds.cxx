#include "Core/Domain/Bounds.h"

#include "Core/Geometry/Spans.h"
#include "Core/Runtime/Error.h"

namespace ft
{

Bounds worldBounds(const InputGeometry& geometry)
{
  const auto [x, y, z] = boundsOfBox(geometry.low, geometry.high,
                                     [&](const Vec3& p) { return combine(geometry.axes, p); });
  return {x.low, x.high, y.low, y.high, z.low, z.high};
}

InputGeometry cropped(InputGeometry geometry, const Bounds& region)
{
  const Bounds whole = worldBounds(geometry);
  const double slack = 1e-6 * norm(geometry.high - geometry.low);
  Vec3 low;
  Vec3 high;
  bool meets = true;
  for (int axis = 0; axis < 3; ++axis)
  {
    low[axis] = std::max(rangeAlong(region, axis).low, whole.at(2 * axis));
    high[axis] = std::min(rangeAlong(region, axis).high, whole.at(2 * axis + 1));
    meets = meets && low[axis] <= high[axis] + slack;
  }
  const auto ranges =
      boundsOfBox(low, high, [&](const Vec3& p) { return project(geometry.axes, p); });
  for (int axis = 0; axis < 3; ++axis)
  {
    if (axis != geometry.flatAxis)
    {
      geometry.low[axis] = std::max(geometry.low[axis], ranges[axis].low);
      geometry.high[axis] = std::min(geometry.high[axis], ranges[axis].high);
      meets = meets && geometry.high[axis] - geometry.low[axis] > 1e-6 * slack;
    }
  }
  if (!meets)
  {
    throw Error(message("Region misses the input, whose bounds are ", whole[0], ' ', whole[1], ' ',
                        whole[2], ' ', whole[3], ' ', whole[4], ' ', whole[5],
                        ". Move it there, or set it to zeros."));
  }
  return geometry;
}

} // namespace ft
