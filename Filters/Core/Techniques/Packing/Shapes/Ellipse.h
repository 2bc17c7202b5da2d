#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/LargeVector.h"

#include <algorithm>
#include <array>

/// Sections and equations are those of Feng, Hotz, Hamann and Joy, "Anisotropic Noise Samples", and
/// Packer.h tells the method. Lengths are in pixels of the metric's lattice, but positions are
/// continuous, and an ellipse may be far smaller than a pixel.
namespace ft::packing
{

/// The most ellipses that one packing may have.
constexpr int sampleLimit = 10'000'000;

/// The greatest ratio of an ellipse's axes. Beyond it a metric in single precision degenerates.
constexpr double anisotropyLimit = 100;

/// The rectangle from the origin to `size`. Along a periodic axis its two ends are the same place.
struct Domain
{
  std::array<double, 2> size{};
  std::array<bool, 2> periodic{};

  double area() const { return size[0] * size[1]; }
  double longerSide() const { return std::max(size[0], size[1]); }

  bool holds(double x, double y) const { return x >= 0 && x <= size[0] && y >= 0 && y <= size[1]; }

  double wrap(int axis, double value) const
  {
    return periodic[axis] && (value < 0 || value > size[axis])
               ? std::clamp(value - size[axis] * std::floor(value / size[axis]), 0.0, size[axis])
               : value;
  }
};

/// A symmetric, positive definite matrix g (eq. 1).
struct Metric
{
  float xx = 1;
  float yy = 1;
  float xy = 0;

  double determinant() const { return double{xx} * yy - double{xy} * xy; }
  double squaredLength(double x, double y) const { return xx * x * x + (2 * x * xy + y * yy) * y; }
};

/// The semi-axes of an ellipse, and the unit direction of the major one.
struct Axes2
{
  double major = 0;
  double minor = 0;
  Vec3 direction{1, 0};

  Vec3 majorAxis() const { return major * direction; }
  Vec3 minorAxis() const { return {-minor * direction.y, minor * direction.x}; }
};

/// These convert between a metric and the axes of its unit circle (eq. 3).
Axes2 axesOf(const Metric& metric);

inline Metric metricOf(const Axes2& axes)
{
  const double along = 1 / (axes.major * axes.major);
  const double across = 1 / (axes.minor * axes.minor);
  const double x = axes.direction.x;
  const double y = axes.direction.y;
  return {static_cast<float>(along * x * x + across * y * y),
          static_cast<float>(along * y * y + across * x * x),
          static_cast<float>((along - across) * x * y)};
}

/// The unit circle of a metric (eq. 2).
struct Ellipse
{
  Ellipse() = default;
  Ellipse(double centreX, double centreY, const Metric& metric) : x(centreX), y(centreY), g(metric)
  {
    const double inverse = 1 / g.determinant();
    halfWidth = std::sqrt(static_cast<float>(g.yy * inverse));
    halfHeight = std::sqrt(static_cast<float>(g.xx * inverse));
  }

  double area() const { return pi / std::sqrt(g.determinant()); }

  double x = 0;
  double y = 0;
  Metric g;
  float halfWidth = 1;
  float halfHeight = 1;
  /// When its dart was thrown, as the number of earlier darts in an area as large as its own. If
  /// there are too many ellipses, the latest are dropped first.
  float arrival = 0;
};

/// `Ellipses(count)` and resize() leave the new ones unset.
using Ellipses = UnsetVector<Ellipse>;

/// For a list of any kind of ellipses, or of ellipsoids.
template <class List> double totalArea(const List& ellipses)
{
  double sum = 0;
  for (const auto& ellipse : ellipses)
  {
    sum += ellipse.area();
  }
  return sum;
}

/// Brings the centres that have drifted past a periodic border back into the domain.
inline void wrapAround(Ellipses& ellipses, const Domain& domain)
{
  for (Ellipse& ellipse : ellipses)
  {
    ellipse.x = domain.wrap(0, ellipse.x);
    ellipse.y = domain.wrap(1, ellipse.y);
  }
}

/// Ellipses are kept this much further apart than touching, so that no rounding makes them overlap.
constexpr double clearance = 1.0001;

/// Perram and Wertheim's contact function of two ellipses whose centres are (x, y) apart.
///
/// With t for their lambda / (1 - lambda) it is N(t) / D(t), and the ellipses are disjoint exactly
/// if that reaches 1 for some t > 0. N - D is a cubic, so its peak has a closed form.
class Contact
{
public:
  Contact(const Metric& a, const Metric& b, double x, double y)
    : first_(a.determinant()), second_(b.determinant()),
      mixed_(double{a.xx} * b.yy + double{a.yy} * b.xx - 2.0 * a.xy * b.xy),
      linear_(second_ * a.squaredLength(x, y)), quadratic_(first_ * b.squaredLength(x, y))
  {
  }

  bool overlaps() const { return !apartAtOne() && !apartAtPeak(); }
  /// The two tests of that. Most pairs that are apart pass the first, which is far cheaper.
  bool apartAtOne() const { return numerator(1) >= denominator(1); }
  bool apartAtPeak() const
  {
    const double t = peak();
    const bool reaches = numerator(t) >= denominator(t);
    return t > 0 && reaches;
  }

  /// The factor by which both could grow until they touch: exact near 1, a little low elsewhere.
  double room() const
  {
    const double best = peak();
    const double t = best > 0 ? best : std::sqrt(std::sqrt(second_ / first_));
    return std::sqrt(std::max(0.0, numerator(t) / denominator(t)));
  }

private:
  double numerator(double t) const { return t * (linear_ + t * quadratic_); }
  double denominator(double t) const { return (1 + t) * (second_ + t * (mixed_ + t * first_)); }

  /// The t at which N - D is greatest, or NaN if it has no peak.
  double peak() const
  {
    const double b = quadratic_ - mixed_ - first_;
    const double c = linear_ - mixed_ - second_;
    const double root = std::sqrt(b * b + 3 * first_ * c);
    return (b >= 0 ? b + root : c) / (b >= 0 ? 3 * first_ : root - b);
  }

  double first_;
  double second_;
  double mixed_;
  double linear_;
  double quadratic_;
};

/// The contact of `a` with the copy of `b` that lies `shift` away, both enlarged by `growth`.
inline Contact contact(const Ellipse& a, const Ellipse& b, const Vec3& shift = {},
                       double growth = clearance)
{
  const double shrink = 1 / growth;
  return {a.g, b.g, shrink * (b.x + shift.x - a.x), shrink * (b.y + shift.y - a.y)};
}

} // namespace ft::packing
