#include "Core/Techniques/Packing/Metric/Metrics.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"

#include <atomic>

namespace ft::packing
{
namespace
{

constexpr Axes2 noData{noValue, noValue};

double quantile(std::vector<double>& values, double share)
{
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

Vec3 orFirstAxis(const Vec3& direction) { return direction == Vec3{} ? Vec3{1, 0} : direction; }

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

} // namespace

std::vector<double> atSomePoints(const Lattice& lattice,
                                 const std::function<double(const Pixel&)>& valueAt,
                                 const Execution& execution)
{
  constexpr int most = 1 << 14;
  const Index count = lattice.box().count();
  const Random random(0);
  std::vector<double> values(std::min<Index>(count, most));
  execution.forRanges(static_cast<Index>(values.size()), 1024, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      values[i] = valueAt(lattice.box().pixelAt(
          count <= most ? i : static_cast<Index>(random.bits(i) >> 1) % count));
    }
  });
  values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return std::isnan(v); }),
               values.end());
  return values;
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
  return {[&tensors, exponent](int x, int y, int count, AxesRun& run) {
            findEigenvalues(tensors.at(x, y), count, exponent < 0, run);
            raiseEigenvalues(exponent, count, run);
          },
          lattice, exponent < 0};
}

EllipseField stressShapes(const Raster<float>& tensors, const Lattice& lattice, double reference,
                          double elongation)
{
  return {[=, &tensors, gain = std::log(elongation)](int x, int y, int count, AxesRun& run) {
            findEigenvalues(tensors.at(x, y), count, false, run);
            for (int i = 0; i < count; ++i)
            {
              run.major[i] = stressLength(run.major[i], reference, gain);
              run.minor[i] = stressLength(run.minor[i], reference, gain);
            }
          },
          lattice};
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

TensorStatistics measureTensors(const Raster<float>& tensors, const Lattice& lattice,
                                const Execution& execution)
{
  // Those of indefinite tensors are made negative, to count them.
  const auto signedMagnitude = [&](const Pixel& point) {
    const Eigensystem eigen = eigensystemAt(tensors, point);
    const double magnitude = std::max(eigen.major, -eigen.minor);
    return !(magnitude > 0) ? noValue : eigen.minor > 0 ? magnitude : -magnitude;
  };
  std::vector<double> magnitudes = atSomePoints(lattice, signedMagnitude, execution);
  double indefinites = 0;
  for (double& magnitude : magnitudes)
  {
    indefinites += magnitude < 0 ? 1 : 0;
    magnitude = std::abs(magnitude);
  }
  return magnitudes.empty() ? TensorStatistics{}
                            : TensorStatistics{indefinites / static_cast<double>(magnitudes.size()),
                                               quantile(magnitudes, 0.75)};
}

ShapeLimits chooseLimits(const EllipseField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution)
{
  const auto sizeAt = [&](const Pixel& point) {
    const Axes2 axes = shapes.at(point[0], point[1]);
    return axes.major > 0 ? meanRadius(withAnisotropy(axes, anisotropy, shapes.shortensMajor))
                          : noValue;
  };
  return {anisotropy, sizeLimits(atSomePoints(shapes.lattice, sizeAt, execution), sizeRatio)};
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
  Raster<float> metrics(box, 3);
  std::atomic<Index> indefinites{0};
  execution.forRows(box, [&](int y, int) {
    Index count = 0;
    AxesRun run;
    for (int x = 0; x < box.size(0); x += AxesRun::longest)
    {
      const int length = std::min(AxesRun::longest, box.size(0) - x);
      shapes.along(x, y, length, run);
      count += writeMetrics(run, length, limits, shapes.shortensMajor, metrics.at(x, y));
    }
    indefinites += count;
  });
  warnOfIndefinite(indefinites, box.count(), execution);
  return {std::move(metrics), shapes.lattice, execution.aside()};
}

} // namespace ft::packing
