#include "Core/Packing/Metrics.h"

#include "Core/Field/Error.h"
#include "Core/Field/RowKernels.h"

#include <atomic>

namespace ft::packing
{
namespace
{

constexpr Axes2 noData{noValue, noValue};
constexpr Axes2 indefinite{-1, -1};

double quantile(std::vector<double>& values, double share)
{
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

Vec3 orFirstAxis(const Vec3& direction) { return direction == Vec3{} ? Vec3{1, 0} : direction; }

/// Makes ellipses from the eigensystem of each tensor.
template <class Make>
EllipseField eigenShapes(const Raster<float>& tensors, const Lattice& lattice, const Make& make)
{
  return {[&tensors, make](int x, int y, int count, Axes2* axes) {
            thread_local std::array<Eigensystem, EllipseField::longestRun> systems;
            const float* t = tensors.at(x, y);
            findEigensystems(t, count, systems.data());
            std::transform(systems.begin(), systems.begin() + count, axes,
                           [&](const Eigensystem& eigen) {
                             const bool known =
                                 std::isfinite(t[0]) && std::isfinite(t[1]) && std::isfinite(t[2]);
                             t += 3;
                             return known ? make(eigen) : noData;
                           });
          },
          lattice};
}

/// Makes ellipses along a field, from the ratio of their axes, which rises from `least` to `most`.
template <class Make>
EllipseField fieldShapes(const Field& field, double peak, double least, double most,
                         const Make& make)
{
  return {EllipseField::each([=, &field](int x, int y) {
            const Vec3 direction = field.directionAt(x, y);
            const double share = std::min(1.0, field.magnitude(x, y) / peak);
            Axes2 axes =
                make(direction == Vec3{} ? 1 : least + std::max(0.0, most - least) * share);
            axes.direction = orFirstAxis(direction);
            return field.valid(x, y) != 0 ? axes : noData;
          }),
          field.lattice, true};
}

Axes2 withAnisotropy(Axes2 axes, double limit, bool shortensMajor)
{
  if (axes.major > limit * axes.minor)
  {
    axes.major = shortensMajor ? limit * axes.minor : axes.major;
    axes.minor = axes.major / limit;
  }
  return axes;
}

double meanRadius(const Axes2& axes) { return axes.minor * std::sqrt(axes.major / axes.minor); }

} // namespace

void forSomePoints(const Lattice& lattice, const std::function<void(const Pixel&)>& visit)
{
  constexpr int most = 1 << 14;
  const Index count = lattice.box().count();
  const Random random(0);
  for (Index i = 0; i < std::min<Index>(count, most); ++i)
  {
    visit(
        lattice.box().pixelAt(count <= most ? i : static_cast<Index>(random.bits(i) >> 1) % count));
  }
}

Eigensystem eigensystemAt(const Raster<float>& tensors, const Pixel& point)
{
  const float* t = tensors.at(point[0], point[1], point[2]);
  return tensors.channels() == 3 ? eigensystem(t[0], t[1], t[2])
         : std::isnan(t[0])      ? Eigensystem()
                                 : eigensystem(toTensor(t));
}

EllipseField tensorShapes(const Raster<float>& tensors, const Lattice& lattice, double exponent)
{
  const auto power = [exponent](double value) {
    return exponent == -0.5  ? 1 / std::sqrt(value)
           : exponent == 0.5 ? std::sqrt(value)
                             : std::pow(value, exponent);
  };
  EllipseField shapes = eigenShapes(tensors, lattice, [=](const Eigensystem& eigen) {
    if (!(eigen.minor > 0))
    {
      return indefinite;
    }
    return exponent < 0
               ? Axes2{power(eigen.minor), power(eigen.major), orFirstAxis(eigen.minorAxis)}
               : Axes2{power(eigen.major), power(eigen.minor), orFirstAxis(eigen.majorAxis)};
  });
  shapes.shortensMajor = exponent < 0;
  return shapes;
}

EllipseField stressShapes(const Raster<float>& tensors, const Lattice& lattice, double reference,
                          double elongation)
{
  const auto length = [reference, gain = std::log(elongation)](double stress) {
    return stressLength(stress, reference, gain);
  };
  return eigenShapes(tensors, lattice, [=](const Eigensystem& eigen) {
    return Axes2{length(eigen.major), length(eigen.minor), orFirstAxis(eigen.majorAxis)};
  });
}

EllipseField vectorShapes(const Field& field, double peak, double elongation)
{
  // The ratio stays above 1, because a circle's metric does not record the direction.
  return fieldShapes(field, peak, 1.02, elongation, [](double ratio) { return Axes2{ratio, 1}; });
}

EllipseField densityShapes(const Raster<float>& values, const Lattice& lattice, double zero)
{
  return {EllipseField::each([&values, zero](int x, int y) {
            const double radius = 1 / std::sqrt(std::max(values(x, y) - zero, 1e-100));
            return std::isnan(values(x, y)) ? noData : Axes2{radius, radius};
          }),
          lattice};
}

EllipseField contourShapes(const Field& contours, double peak, double elongation)
{
  return fieldShapes(contours, peak, 1.1, elongation, [](double ratio) {
    return Axes2{1, 1 / ratio};
  });
}

TensorStatistics measureTensors(const Raster<float>& tensors, const Lattice& lattice)
{
  std::vector<double> magnitudes;
  double indefinites = 0;
  forSomePoints(lattice, [&](const Pixel& point) {
    const Eigensystem eigen = eigensystemAt(tensors, point);
    if (const double magnitude = std::max(eigen.major, -eigen.minor); magnitude > 0)
    {
      magnitudes.push_back(magnitude);
      indefinites += eigen.minor > 0 ? 0 : 1;
    }
  });
  return magnitudes.empty() ? TensorStatistics{}
                            : TensorStatistics{indefinites / static_cast<double>(magnitudes.size()),
                                               quantile(magnitudes, 0.75)};
}

ShapeLimits chooseLimits(const EllipseField& shapes, double anisotropy, double sizeRatio)
{
  std::vector<double> sizes;
  forSomePoints(shapes.lattice, [&](const Pixel& point) {
    if (const Axes2 axes = shapes.at(point[0], point[1]); axes.major > 0)
    {
      sizes.push_back(meanRadius(withAnisotropy(axes, anisotropy, shapes.shortensMajor)));
    }
  });
  return {anisotropy, sizeLimits(std::move(sizes), sizeRatio)};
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

void warnOfIndefinite(Index count, Index of, const Execution& execution)
{
  if (count > 0)
  {
    execution.warn(message("The tensor is not positive definite at ", count, " of ", of,
                           " grid points, which are masked. For a tensor with negative "
                           "eigenvalues, set the sampler's MetricType to Stress."));
  }
}

MetricGrid makeMetricGrid(const EllipseField& shapes, const ShapeLimits& limits,
                          const Execution& execution)
{
  const Box box = shapes.lattice.box();
  const Range size = limits.size.empty() ? Range{1, 1} : limits.size;
  const double toPixels = 1 / limits.unit();
  Raster<float> metrics(box, 3);
  std::atomic<Index> indefinites{0};
  execution.stage(0, 0.8).forRows(box, [&](int y, int) {
    Index count = 0;
    float* values = metrics.at(0, y);
    std::array<Axes2, EllipseField::longestRun> run;
    for (int x = 0; x < box.size(0); ++x, values += 3)
    {
      if (x % run.size() == 0)
      {
        shapes.along(x, y, std::min(EllipseField::longestRun, box.size(0) - x), run.data());
      }
      Axes2 axes = run[x % run.size()];
      count += axes.major < 0 ? 1 : 0;
      if (!(axes.major > 0))
      {
        std::fill_n(values, 3, noValue);
        continue;
      }
      axes = withAnisotropy(axes, limits.anisotropy, shapes.shortensMajor);
      double factor = toPixels;
      if (const double area = axes.major * axes.minor;
          !(area > size.low * size.low && area < size.high * size.high))
      {
        factor *= std::clamp(meanRadius(axes), size.low, size.high) / meanRadius(axes);
      }
      const Metric g = metricOf({factor * axes.major, factor * axes.minor, axes.direction});
      values[0] = g.xx;
      values[1] = g.yy;
      values[2] = g.xy;
    }
    indefinites += count;
  });
  warnOfIndefinite(indefinites, box.count(), execution);
  return {std::move(metrics), shapes.lattice, execution.stage(0.8, 1)};
}

} // namespace ft::packing
