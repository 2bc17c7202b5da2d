#include "Core/Techniques/Packing/Metric/MetricKernel.h"

#include "Core/Grid/Tensor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/Metric/MetricKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// The loops are plain and have no branch, so the compiler makes vectors of them for each target.
HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

template <bool AlongLesser>
HWY_INLINE void solveEach(const float* HWY_RESTRICT tensors, int count, AxesRun& run)
{
  for (Index i = 0; i < count; ++i)
  {
    const double xx = tensors[3 * i];
    const double yy = tensors[3 * i + 1];
    const double xy = tensors[3 * i + 2];
    const Eigensystem eigen = eigensystem(xx, yy, xy);
    const Vec3 axis = AlongLesser ? eigen.minorAxis : eigen.majorAxis;
    run.set(static_cast<int>(i), {std::isfinite(xx + yy + xy) ? eigen.major : noValue,
                                  eigen.minor,
                                  {std::abs(axis.x) + std::abs(axis.y) == 0 ? 1 : axis.x, axis.y}});
  }
}

void findEigenvalues(const float* tensors, int count, bool alongLesser, AxesRun& run)
{
  alongLesser ? solveEach<true>(tensors, count, run) : solveEach<false>(tensors, count, run);
}

void raiseEigenvalues(double exponent, int count, AxesRun& run)
{
  const auto raise = [&](const auto& power) HWY_ATTR {
    for (int i = 0; i < count; ++i)
    {
      const double greater = run.major[i];
      const double lesser = run.minor[i];
      const double major = power(exponent < 0 ? lesser : greater);
      const double minor = power(exponent < 0 ? greater : lesser);
      run.major[i] = std::isnan(greater) ? noValue : lesser > 0 ? major : -1;
      run.minor[i] = lesser > 0 ? minor : -1;
    }
  };
  exponent == -0.5  ? raise([](double value) HWY_ATTR { return 1 / std::sqrt(value); })
  : exponent == 0.5 ? raise([](double value) HWY_ATTR { return std::sqrt(value); })
                    : raise([=](double value) HWY_ATTR { return std::pow(value, exponent); });
}

int writeMetrics(const AxesRun& given, int count, const ShapeLimits& limits, bool shortensMajor,
                 float* HWY_RESTRICT metrics)
{
  const Range size = limits.size.empty() ? Range{1, 1} : limits.size;
  const double anisotropy = limits.anisotropy;
  const double toPixels = 1 / limits.unit();
  const auto fits = [=](const Axes2& axes) HWY_ATTR {
    const double area = axes.major * axes.minor;
    return (area > size.low * size.low ? 1 : 0) & (area < size.high * size.high ? 1 : 0);
  };
  int negative = 0;
  for (int i = 0; i < count; ++i)
  {
    const Axes2 axes = withAnisotropy(given[i], anisotropy, shortensMajor);
    const double radius = meanRadius(axes);
    const double allowed = radius < size.low ? size.low : size.high < radius ? size.high : radius;
    const double factor = fits(axes) != 0 ? toPixels : toPixels * (allowed / radius);
    const Metric g = metricOf({factor * axes.major, factor * axes.minor, axes.direction});
    const bool known = given.major[i] > 0;
    negative += given.major[i] < 0 ? 1 : 0;
    metrics[Index{3} * i] = known ? g.xx : noValue;
    metrics[Index{3} * i + 1] = known ? g.yy : noValue;
    metrics[Index{3} * i + 2] = known ? g.xy : noValue;
  }
  return negative;
}

void includeDeterminants(const float* HWY_RESTRICT metrics, int count, double* HWY_RESTRICT largest)
{
  for (Index i = 0; i < count; ++i)
  {
    const double own = Metric{metrics[3 * i], metrics[3 * i + 1], metrics[3 * i + 2]}.determinant();
    largest[i] = largest[i] < own ? own : largest[i];
  }
}

void changeAxes(const float* HWY_RESTRICT metrics, int count, Vec3 u, Vec3 v,
                float* HWY_RESTRICT changed, std::uint8_t* HWY_RESTRICT known)
{
  for (Index i = 0; i < count; ++i)
  {
    const Metric g{metrics[3 * i], metrics[3 * i + 1], metrics[3 * i + 2]};
    const auto form = [&](const Vec3& a, const Vec3& b) HWY_ATTR {
      return toFloat(g.xx * (a.x * b.x) + g.yy * (a.y * b.y) + g.xy * (a.x * b.y + a.y * b.x));
    };
    changed[3 * i] = form(u, u);
    changed[3 * i + 1] = form(v, v);
    changed[3 * i + 2] = form(u, v);
    known[i] = std::isnan(g.xx) ? 0 : 1;
  }
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(findEigenvalues);
HWY_EXPORT(raiseEigenvalues);
HWY_EXPORT(writeMetrics);
HWY_EXPORT(includeDeterminants);
HWY_EXPORT(changeAxes);

void findEigenvalues(const float* tensors, int count, bool alongLesser, AxesRun& run)
{
  HWY_DYNAMIC_DISPATCH(findEigenvalues)(tensors, count, alongLesser, run);
}

void raiseEigenvalues(double exponent, int count, AxesRun& run)
{
  HWY_DYNAMIC_DISPATCH(raiseEigenvalues)(exponent, count, run);
}

int writeMetrics(const AxesRun& run, int count, const ShapeLimits& limits, bool shortensMajor,
                 float* metrics)
{
  return HWY_DYNAMIC_DISPATCH(writeMetrics)(run, count, limits, shortensMajor, metrics);
}

void includeDeterminants(const float* metrics, int count, double* largest)
{
  HWY_DYNAMIC_DISPATCH(includeDeterminants)(metrics, count, largest);
}

void changeAxes(const float* metrics, int count, const Vec3& u, const Vec3& v, float* changed,
                std::uint8_t* known)
{
  HWY_DYNAMIC_DISPATCH(changeAxes)(metrics, count, u, v, changed, known);
}

} // namespace ft::packing
#endif
