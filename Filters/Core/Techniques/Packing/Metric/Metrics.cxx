#include "Core/Techniques/Packing/Metric/Metrics.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"

#include <atomic>

namespace ft::packing
{
namespace
{

double quantile(std::vector<double>& values, double share)
{
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

Range sizeLimits(std::vector<double> sizes, double sizeRatio)
{
  if (sizes.empty())
  {
    return {};
  }
  double low = std::sqrt(quantile(sizes, 0)) * std::sqrt(quantile(sizes, 1) / sizeRatio);
  if (quantile(sizes, 1) > sizeRatio * quantile(sizes, 0))
  {
    // Centred on the median, then slid so that none of the span is spent on outliers alone.
    const double fromBelow = quantile(sizes, 0.02);
    const double fromAbove = quantile(sizes, 0.98) / sizeRatio;
    low = std::clamp(quantile(sizes, 0.5) / std::sqrt(sizeRatio), std::min(fromBelow, fromAbove),
                     std::max(fromBelow, fromAbove));
  }
  return {low, low * sizeRatio};
}

Vec3 orFirstAxis(const Vec3& direction) { return direction == Vec3{} ? Vec3{1, 0} : direction; }

/// Shapes along a field. `lengthsOf` makes their semi-axes from the ratio of length to width, which
/// rises with the magnitude from `least` to `most`.
template <class LengthsOf>
ShapeField fieldShapes(const Field& field, double peak, double least, double most,
                       const LengthsOf& lengthsOf)
{
  return ShapeField::of(field.lattice, true, [=, &field](const Pixel& point) {
    const auto [x, y, z] = point;
    const Vec3 direction = field.directionAt(x, y, z);
    if (direction == Vec3{})
    {
      return field.valid(x, y, z) != 0 ? PrincipalAxes{lengthsOf(1), worldAxes} : noShape;
    }
    const double share = std::min(1.0, field.magnitude(x, y, z) / peak);
    PrincipalAxes shape{lengthsOf(least + std::max(0.0, most - least) * share), {direction}};
    if (field.lattice.dimension() == 3)
    {
      const Axes around = planeAxes(normalized(direction), worldAxes);
      shape.axes = {around[2], around[0], around[1]};
    }
    return shape;
  });
}

/// The radius of the ball of the same volume.
double meanRadius(const Vec3& lengths)
{
  return lengths.z * std::cbrt(lengths.x / lengths.z * (lengths.y / lengths.z));
}

/// Writes the metrics of a row of a plane. Returns the number that are not positive definite.
Index writeFlatRow(const ShapeField& shapes, const ShapeLimits& limits, int y,
                   Raster<float>& metrics)
{
  Index indefinites = 0;
  AxesRun run;
  for (int x = 0; x < shapes.lattice.size[0]; x += AxesRun::longest)
  {
    const int length = std::min(AxesRun::longest, shapes.lattice.size[0] - x);
    shapes.row(x, y, length, run);
    indefinites += writeMetrics(run, length, limits, shapes.shortensMajor, metrics.at(x, y));
  }
  return indefinites;
}

/// The same in a volume.
Index writeSolidRow(const ShapeField& shapes, const ShapeLimits& limits, int y, int z,
                    Raster<float>& metrics)
{
  const Range size = limits.size.empty() ? Range{1, 1} : limits.size;
  Index indefinites = 0;
  for (int x = 0; x < shapes.lattice.size[0]; ++x)
  {
    const auto [given, axes] = shapes.at({x, y, z});
    if (!(given.x > 0))
    {
      std::fill_n(metrics.at(x, y, z), 6, noValue);
      indefinites += given.x < 0 ? 1 : 0;
      continue;
    }
    const Vec3 held = withAnisotropy(given, limits.anisotropy, shapes.shortensMajor);
    const double mean = meanRadius(held);
    const Vec3 r = (std::clamp(mean, size.low, size.high) / mean / limits.unit()) * held;
    const Tensor3 metric = tensorOf({1 / (r.x * r.x), 1 / (r.y * r.y), 1 / (r.z * r.z)}, axes);
    std::transform(metric.begin(), metric.end(), metrics.at(x, y, z), toFloat);
  }
  return indefinites;
}

} // namespace

std::vector<double> atSomePoints(const Lattice& lattice,
                                 const std::function<double(const Pixel&)>& valueAt,
                                 const Execution& execution)
{
  constexpr int most = 1 << 14;
  const Index count = lattice.box().count();
  const Random random(0);
  std::vector<double> values(std::min<Index>(count, most));
  execution.forItems(static_cast<Index>(values.size()), 1024, [&](Index i) {
    values[i] = valueAt(
        lattice.box().pixelAt(count <= most ? i : static_cast<Index>(random.bits(i) >> 1) % count));
  });
  values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return std::isnan(v); }),
               values.end());
  return values;
}

PrincipalAxes eigenAt(const Raster<float>& tensors, const Pixel& point)
{
  const float* t = tensors.at(point[0], point[1], point[2]);
  if (!std::all_of(t, t + tensors.channels(), [](float value) { return std::isfinite(value); }))
  {
    return noShape;
  }
  if (tensors.channels() == 6)
  {
    return principalAxes(toTensor(t));
  }
  const Eigensystem eigen = eigensystem(t[0], t[1], t[2]);
  return {{eigen.major, eigen.minor, eigen.minor},
          {orFirstAxis(eigen.majorAxis), {}, orFirstAxis(eigen.minorAxis)}};
}

PrincipalAxes tensorShape(const PrincipalAxes& eigen, double exponent)
{
  const auto& [values, axes] = eigen;
  const auto power = [=](double value) {
    return exponent == 0.5    ? std::sqrt(value)
           : exponent == -0.5 ? 1 / std::sqrt(value)
                              : std::pow(value, exponent);
  };
  return values.z <= 0  ? PrincipalAxes{{-1, -1, -1}, axes}
         : exponent < 0 ? PrincipalAxes{{power(values.z), power(values.y), power(values.x)},
                                        {axes[2], axes[1], -1 * axes[0]}}
                        : PrincipalAxes{{power(values.x), power(values.y), power(values.z)}, axes};
}

ShapeField tensorShapes(const Raster<float>& tensors, const Lattice& lattice, double exponent)
{
  return {[=, &tensors](const Pixel& p) { return tensorShape(eigenAt(tensors, p), exponent); },
          lattice, exponent < 0,
          [=, &tensors](int x, int y, int count, AxesRun& run) {
            findEigenvalues(tensors.at(x, y), count, exponent < 0, run);
            raiseEigenvalues(exponent, count, run);
          }};
}

PrincipalAxes stressShape(const PrincipalAxes& eigen, double reference, double gain)
{
  const auto length = [&](int i) { return stressLength(eigen.values[i], reference, gain); };
  return {{length(0), length(1), length(2)}, eigen.axes};
}

ShapeField stressShapes(const Raster<float>& tensors, const Lattice& lattice, double reference,
                        double gain)
{
  return {
      [=, &tensors](const Pixel& p) { return stressShape(eigenAt(tensors, p), reference, gain); },
      lattice, false,
      [=, &tensors](int x, int y, int count, AxesRun& run) {
        findEigenvalues(tensors.at(x, y), count, false, run);
        for (int i = 0; i < count; ++i)
        {
          run.major[i] = stressLength(run.major[i], reference, gain);
          run.minor[i] = stressLength(run.minor[i], reference, gain);
        }
      }};
}

ShapeField vectorShapes(const Field& field, double peak, double elongation)
{
  // The ratio stays above 1, because a round shape's metric does not record the direction.
  return fieldShapes(field, peak, 1.02, elongation, [](double ratio) { return Vec3{ratio, 1, 1}; });
}

ShapeField densityShapes(const Raster<float>& values, const Lattice& lattice, double zero)
{
  return ShapeField::of(lattice, false, [=, &values](const Pixel& p) {
    const double density = std::max(values(p[0], p[1], p[2]) - zero, 1e-100);
    const double radius = 1 / (lattice.dimension() == 3 ? std::cbrt(density) : std::sqrt(density));
    return PrincipalAxes{{radius, radius, radius}, worldAxes};
  });
}

ShapeField contourShapes(const Field& contours, double peak, double elongation)
{
  return fieldShapes(contours, peak, 1.1, elongation, [](double ratio) {
    return Vec3{1, 1 / ratio, 1 / ratio};
  });
}

Vec3 withAnisotropy(const Vec3& lengths, double limit, bool shortensMajor)
{
  const double least = shortensMajor ? lengths.z : lengths.x / limit;
  const auto held = [&](double length) { return std::clamp(length, least, limit * least); };
  return {held(lengths.x), held(lengths.y), held(lengths.z)};
}

double typicalMagnitude(const Raster<float>& tensors, const Lattice& lattice,
                        const Execution& execution)
{
  const auto magnitudeAt = [&](const Pixel& point) {
    const Vec3 values = eigenAt(tensors, point).values;
    const double magnitude = std::max(values.x, -values.z);
    return magnitude > 0 ? magnitude : noValue;
  };
  std::vector<double> magnitudes = atSomePoints(lattice, magnitudeAt, execution);
  return magnitudes.empty() ? 1 : quantile(magnitudes, 0.75);
}

ShapeLimits chooseLimits(const ShapeField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution)
{
  const auto sizeAt = [&](const Pixel& point) {
    const Vec3 lengths = shapes.at(point).values;
    const auto held = [&](const auto& shape) {
      return withAnisotropy(shape, anisotropy, shapes.shortensMajor);
    };
    return !(lengths.x > 0)                  ? noValue
           : shapes.lattice.dimension() == 3 ? meanRadius(held(lengths))
                                             : meanRadius(held(Axes2{lengths.x, lengths.z}));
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

MetricGrid makeMetricGrid(const ShapeField& shapes, const ShapeLimits& limits, const Atlas* atlas,
                          const Execution& execution)
{
  const Box box = shapes.lattice.box();
  const bool solid = shapes.lattice.dimension() == 3;
  Raster<float> metrics(box, solid ? 6 : 3);
  std::atomic<Index> indefinites{0};
  execution.forRows(box, [&](int y, int z) {
    indefinites += solid ? writeSolidRow(shapes, limits, y, z, metrics)
                         : writeFlatRow(shapes, limits, y, metrics);
  });
  if (indefinites > 0)
  {
    execution.warn(message("The tensor is not positive definite at ", indefinites.load(), " of ",
                           box.count(),
                           " grid points, which are masked. For a tensor with negative "
                           "eigenvalues, set the sampler's MetricType to Stress."));
  }
  MetricGrid grid(std::move(metrics), shapes.lattice, atlas, execution.aside());
  grid.admitsCentre = shapes.admits;
  return grid;
}

} // namespace ft::packing
