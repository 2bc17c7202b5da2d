#include "Core/Techniques/Packing/Metric/SolidMetric.h"

#include "Core/Grid/Interpolation.h"

namespace ft::packing
{
namespace
{

/// A quick interpolate() for the usual place, among eight voxels that have values.
bool blendInside(const Raster<float>& values, const Vec3& place, std::array<float, 6>& result)
{
  const Pixel low{static_cast<int>(place.x), static_cast<int>(place.y), static_cast<int>(place.z)};
  if (!values.box().contains(low[0] + 1, low[1] + 1, low[2] + 1))
  {
    return false;
  }
  const Vec3 up = place - Vec3{1.0 * low[0], 1.0 * low[1], 1.0 * low[2]};
  std::array<float, 6> sum{};
  for (int row = 0; row < 4; ++row)
  {
    const float* pair = values.at(low[0], low[1] + row % 2, low[2] + row / 2);
    const double weight = (row % 2 == 0 ? 1 - up.y : up.y) * (row / 2 == 0 ? 1 - up.z : up.z);
    const auto left = static_cast<float>(weight * (1 - up.x));
    const auto right = static_cast<float>(weight * up.x);
    for (int c = 0; c < 6; ++c)
    {
      sum[c] += left * pair[c] + right * pair[c + 6];
    }
  }
  result = sum;
  return std::isfinite(sum[0]);
}

} // namespace

Vec3 SolidMetric::wrapped(const Vec3& place) const
{
  const auto [x, y, z] = grid().lattice.periodic;
  const Vec3 middle = 0.5 * volume_.size();
  return x || y || z ? middle + volume_.offset(middle, place) : place;
}

bool SolidMetric::holds(const Vec3& place) const
{
  const Vec3 p = wrapped(place);
  const Vec3& size = volume_.size();
  const auto nearest = [](double value) { return (static_cast<int>(2 * value) + 1) / 2; };
  return p.x >= 0 && p.y >= 0 && p.z >= 0 && p.x <= size.x && p.y <= size.y && p.z <= size.z &&
         !(grid().hasHoles && std::isnan(grid().values(nearest(p.x), nearest(p.y), nearest(p.z))));
}

std::optional<Ellipsoid> SolidMetric::at(const Vec3& place) const
{
  const Vec3 centre = wrapped(place);
  std::array<float, 6> metric{};
  if (!holds(centre) || !(blendInside(grid().values, centre, metric) ||
                          interpolate(grid().values, {grid().lattice.size}, centre, metric.data())))
  {
    return std::nullopt;
  }
  Tensor3 shape = inverse(toTensor(metric.data()));
  for (double& entry : shape)
  {
    entry *= scale() * scale();
  }
  const Ellipsoid ellipsoid(centre, shape);
  return ellipsoid.radius > 0 && ellipsoid.radius < 1e9 ? std::optional(ellipsoid) : std::nullopt;
}

std::pair<Vec3, int> SolidMetric::spokesInHoles(const Ellipsoid& ellipsoid, double growth) const
{
  std::pair<Vec3, int> found{};
  if (!grid().hasHoles || !keepsInside())
  {
    return found;
  }
  const Axes axes = semiAxes(ellipsoid);
  for (int i = 0; i < 14; ++i)
  {
    const Vec3 spoke =
        growth * (i < 8 ? combine(axes, (1 / std::sqrt(3.0)) * corner({-1, -1, -1}, {1, 1, 1}, i))
                        : (i % 2 == 0 ? 1 : -1) * axes[i / 2 - 4]);
    if (!holdsStep(ellipsoid, spoke))
    {
      found = {found.first + spoke, found.second + 1};
    }
  }
  return found;
}

bool SolidMetric::admits(const Ellipsoid& ellipsoid) const
{
  const auto [centre, half] = boundsOf(ellipsoid);
  for (int axis = 0; axis < 3; ++axis)
  {
    const double size = volume_.size()[axis];
    // Across a shorter period, it could meet a neighbour on both sides.
    if (grid().lattice.periodic[axis]
            ? 4 * half[axis] > size
            : std::min(centre[axis], size - centre[axis]) < margin(ellipsoid, axis))
    {
      return false;
    }
  }
  return spokesInHoles(ellipsoid, 1).second == 0;
}

} // namespace ft::packing
