#include "Core/Techniques/Packing/Solid/SolidMetric.h"

#include "Core/Grid/Interpolation.h"

#include <atomic>

namespace ft::packing
{
namespace
{

constexpr PrincipalAxes noSolid{{noValue, noValue, noValue}, worldAxes};

double meanOf(const Vec3& lengths)
{
  return lengths.z * std::cbrt(lengths.x / lengths.z * (lengths.y / lengths.z));
}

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

PrincipalAxes tensorAxes(const Tensor3& tensor, double exponent)
{
  const auto [values, axes] = principalAxes(tensor);
  const auto power = [=](double value) {
    return exponent == 0.5    ? std::sqrt(value)
           : exponent == -0.5 ? 1 / std::sqrt(value)
                              : std::pow(value, exponent);
  };
  // Rounding makes the least eigenvalue of a singular tensor fall either way.
  return !(values.z > 0) ? PrincipalAxes{{-1, -1, -1}, axes}
         : exponent < 0  ? PrincipalAxes{{power(values.z), power(values.y), power(values.x)},
                                        {axes[2], axes[1], -1 * axes[0]}}
                         : PrincipalAxes{{power(values.x), power(values.y), power(values.z)}, axes};
}

PrincipalAxes stressAxes(const Tensor3& tensor, double reference, double elongation)
{
  PrincipalAxes stress = principalAxes(tensor);
  for (int i = 0; i < 3; ++i)
  {
    stress.values[i] = stressLength(stress.values[i], reference, std::log(elongation));
  }
  return stress;
}

EllipsoidField tensorSolids(const Raster<float>& tensors, const Lattice& lattice,
                            const std::function<PrincipalAxes(const Tensor3&)>& axesOf,
                            bool shortensMajor)
{
  return {[&tensors, axesOf](const Pixel& p) {
            const float* t = tensors.at(p[0], p[1], p[2]);
            return std::all_of(t, t + 6, [](float value) { return std::isfinite(value); })
                       ? axesOf(toTensor(t))
                       : noSolid;
          },
          lattice, shortensMajor};
}

EllipsoidField vectorSolids(const Field& field, double peak, double elongation)
{
  return {[=, &field](const Pixel& p) {
            const auto [x, y, z] = p;
            const Vec3 direction = field.directionAt(x, y, z);
            const Axes around =
                direction == Vec3{} ? worldAxes : planeAxes(normalized(direction), worldAxes);
            // The ratio stays above 1, because a ball's metric does not record the direction.
            const double length = direction == Vec3{}
                                      ? 1
                                      : 1.02 + std::max(0.0, elongation - 1.02) *
                                                   std::min(1.0, field.magnitude(x, y, z) / peak);
            return field.valid(x, y, z) != 0
                       ? PrincipalAxes{{length, 1, 1}, {around[2], around[0], around[1]}}
                       : noSolid;
          },
          field.lattice, true};
}

EllipsoidField densitySolids(const Raster<float>& values, const Lattice& lattice, double zero)
{
  return {[&values, zero](const Pixel& p) {
            const double radius = 1 / std::cbrt(std::max(values(p[0], p[1], p[2]) - zero, 1e-100));
            return PrincipalAxes{{radius, radius, radius}, worldAxes};
          },
          lattice};
}

Vec3 withAnisotropy(const Vec3& lengths, double limit, bool shortensMajor)
{
  const double least = shortensMajor ? lengths.z : lengths.x / limit;
  const auto held = [&](double length) { return std::clamp(length, least, limit * least); };
  return {held(lengths.x), held(lengths.y), held(lengths.z)};
}

ShapeLimits chooseLimits(const EllipsoidField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution)
{
  const auto sizeAt = [&](const Pixel& point) {
    const Vec3 lengths = shapes.at(point).values;
    return lengths.x > 0 ? meanOf(withAnisotropy(lengths, anisotropy, shapes.shortensMajor))
                         : noValue;
  };
  std::vector<double> sizes = atSomePoints(shapes.lattice, sizeAt, execution);
  Range limits = sizeLimits(sizes, sizeRatio);
  if (shapes.admits && !sizes.empty())
  {
    // The faint rim of a tensor fit is anisotropic by noise. Drawn as small as it is, it would use
    // up most of the ellipsoids, and jam the rest.
    const auto small = sizes.begin() + static_cast<Index>(sizes.size() / 20);
    std::nth_element(sizes.begin(), small, sizes.end());
    limits.low = std::clamp(0.9 * *small, limits.low, limits.high);
  }
  return {anisotropy, limits};
}

SolidMetric::SolidMetric(const EllipsoidField& shapes, const ShapeLimits& limits,
                         const Execution& execution)
  : lattice(shapes.lattice), space(lattice), values(lattice.box(), 6)
{
  const Box box = lattice.box();
  const Range size = limits.size.empty() ? Range{1, 1} : limits.size;
  std::atomic<Index> indefinites{0};
  std::atomic<bool> holes{false};
  // The volume and the capacity are summed by row, so that threads do not change the order.
  std::vector<Vec3> sums(box.rows());
  execution.forRows(box, [&](int y, int z) {
    for (int x = 0; x < box.end[0]; ++x)
    {
      const auto [given, axes] = shapes.at({x, y, z});
      if (!(given.x > 0))
      {
        std::fill_n(values.at(x, y, z), 6, noValue);
        indefinites += given.x < 0 ? 1 : 0;
        holes = true;
        continue;
      }
      const Vec3 held = withAnisotropy(given, limits.anisotropy, shapes.shortensMajor);
      const double mean = meanOf(held);
      const Vec3 r = (std::clamp(mean, size.low, size.high) / mean / limits.unit()) * held;
      const Tensor3 metric = tensorOf({1 / (r.x * r.x), 1 / (r.y * r.y), 1 / (r.z * r.z)}, axes);
      std::transform(metric.begin(), metric.end(), values.at(x, y, z), toFloat);
      Vec3& sum = sums[Index{z} * box.end[1] + y];
      sum = sum + Vec3{volumeAt({x, y, z}), capacityAt({x, y, z})};
    }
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

bool SolidMetric::holds(const Vec3& place) const
{
  const Vec3 p = space.wrapped(place);
  const auto nearest = [](double value) { return (static_cast<int>(2 * value) + 1) / 2; };
  return p.x >= 0 && p.y >= 0 && p.z >= 0 && p.x <= space.size.x && p.y <= space.size.y &&
         p.z <= space.size.z &&
         !(hasHoles && std::isnan(values(nearest(p.x), nearest(p.y), nearest(p.z))));
}

Ellipsoid SolidMetric::at(const Vec3& place, double scale) const
{
  const Vec3 centre = space.wrapped(place);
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
