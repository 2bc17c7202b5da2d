#include "Core/Techniques/Packing/Solid/SolidMetric.h"

#include "Core/Grid/Interpolation.h"

#include <atomic>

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

SolidMetric::SolidMetric(const ShapeField& shapes, const ShapeLimits& limits,
                         const Execution& execution)
  : lattice(shapes.lattice), space(LatticeDomain::betweenPoints(lattice)), values(lattice.box(), 6)
{
  const Box box = lattice.box();
  const Range size = limits.size.empty() ? Range{1, 1} : limits.size;
  std::atomic<Index> indefinites{0};
  std::atomic<bool> holes{false};
  // The volume and the capacity are summed by row, so that threads do not change the order.
  std::vector<Vec3> sums(box.rows());
  execution.forPixels(box, [&](int x, int y, int z) {
    const auto [given, axes] = shapes.at({x, y, z});
    if (!(given.x > 0))
    {
      std::fill_n(values.at(x, y, z), 6, noValue);
      indefinites += given.x < 0 ? 1 : 0;
      holes = true;
      return;
    }
    const Vec3 held = withAnisotropy(given, limits.anisotropy, shapes.shortensMajor);
    const double mean = meanRadius(held);
    const Vec3 r = (std::clamp(mean, size.low, size.high) / mean / limits.unit()) * held;
    const Tensor3 metric = tensorOf({1 / (r.x * r.x), 1 / (r.y * r.y), 1 / (r.z * r.z)}, axes);
    std::transform(metric.begin(), metric.end(), values.at(x, y, z), toFloat);
    Vec3& sum = sums[Index{z} * box.end[1] + y];
    sum = sum + Vec3{volumeAt({x, y, z}), capacityAt({x, y, z})};
  });
  for (const Vec3& sum : sums)
  {
    volume += sum.x;
    capacity += sum.y;
  }
  hasHoles = holes;
  warnOfIndefinite(indefinites, box.count(), execution);
}

double SolidMetric::volumeAt(const Pixel& point) const
{
  double share = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    share /= point[axis] == 0 || point[axis] == lattice.size[axis] - 1 ? 2 : 1;
  }
  return share;
}

double SolidMetric::capacityAt(const Pixel& point) const
{
  const double squared = determinant(toTensor(values.at(point[0], point[1], point[2])));
  return squared > 0 ? volumeAt(point) * std::sqrt(squared) * 3 / (4 * pi) : 0;
}

Vec3 SolidMetric::wrapped(const Vec3& place) const
{
  const auto [x, y, z] = lattice.periodic;
  const Vec3 middle = 0.5 * space.size();
  return x || y || z ? middle + space.offset(middle, place) : place;
}

bool SolidMetric::holds(const Vec3& place) const
{
  const Vec3 p = wrapped(place);
  const auto nearest = [](double value) { return (static_cast<int>(2 * value) + 1) / 2; };
  return p.x >= 0 && p.y >= 0 && p.z >= 0 && p.x <= space.size().x && p.y <= space.size().y &&
         p.z <= space.size().z &&
         !(hasHoles && std::isnan(values(nearest(p.x), nearest(p.y), nearest(p.z))));
}

Ellipsoid SolidMetric::at(const Vec3& place, double scale) const
{
  const Vec3 centre = wrapped(place);
  std::array<float, 6> metric{};
  if (!holds(centre) || !(blendInside(values, centre, metric) ||
                          interpolate(values, {lattice.size}, centre, metric.data())))
  {
    return {};
  }
  Tensor3 shape = inverse(toTensor(metric.data()));
  for (double& entry : shape)
  {
    entry *= scale * scale;
  }
  const Ellipsoid ellipsoid(centre, shape);
  return ellipsoid.radius > 0 && ellipsoid.radius < 1e9 ? ellipsoid : Ellipsoid();
}

} // namespace ft::packing
