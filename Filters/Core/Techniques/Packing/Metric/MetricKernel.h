#pragma once

#include "Core/Grid/Statistics.h"
#include "Core/Techniques/Packing/Shapes/Ellipse.h"

/// The loops over every point of a metric's lattice, compiled for each instruction set.
namespace ft::packing
{

/// The axes of the ellipses at some consecutive points of a row.
struct AxesRun
{
  static constexpr int longest = 64;

  Axes2 operator[](int i) const { return {major[i], minor[i], {x[i], y[i]}}; }

  void set(int i, const Axes2& axes)
  {
    major[i] = axes.major;
    minor[i] = axes.minor;
    x[i] = axes.direction.x;
    y[i] = axes.direction.y;
  }

  std::array<double, longest> major;
  std::array<double, longest> minor;
  std::array<double, longest> x;
  std::array<double, longest> y;
};

/// Of tensors given as xx, yy and xy: the eigenvalues, and the direction of the greater or of the
/// lesser. The greater is NaN if a component is not finite.
void findEigenvalues(const float* tensors, int count, bool alongLesser, AxesRun& run);

/// Makes semi-axes of eigenvalues by raising them to a power. They are -1 unless both are positive.
void raiseEigenvalues(double exponent, int count, AxesRun& run);

/// Bounds on an ellipse's shape, and on the geometric mean of its semi-axes.
struct ShapeLimits
{
  double anisotropy = 8;
  Range size;

  /// The size that becomes one pixel in a MetricGrid.
  double unit() const { return size.empty() ? 1 : std::sqrt(size.low) * std::sqrt(size.high); }
};

inline Axes2 withAnisotropy(const Axes2& axes, double limit, bool shortensMajor)
{
  const bool slim = axes.major > limit * axes.minor;
  const double major = slim && shortensMajor ? limit * axes.minor : axes.major;
  return {major, slim ? major / limit : axes.minor, axes.direction};
}

inline double meanRadius(const Axes2& axes)
{
  return axes.minor * std::sqrt(axes.major / axes.minor);
}

/// Brings ellipses within limits, and writes their metrics in pixels, or noValue. Returns the
/// number whose major semi-axis is negative.
int writeMetrics(const AxesRun& run, int count, const ShapeLimits& limits, bool shortensMajor,
                 float* metrics);

/// Raises each of `largest` to the determinant of its metric.
void includeDeterminants(const float* metrics, int count, double* largest);

/// Gives the metrics along the axes `u` and `v`, or zeros where there is none, and flags the
/// others.
void changeAxes(const float* metrics, int count, const Vec3& u, const Vec3& v, float* changed,
                std::uint8_t* known);

} // namespace ft::packing
