#pragma once

#include "Core/Techniques/Packing/MetricField.h"

namespace ft::packing
{

/// Places, and the ellipses that a metric has there.
struct EllipseBatch
{
  static constexpr int size = 16;
  template <class T> using Each = std::array<T, size>;

  Metric metric(int i) const { return {xx[i], yy[i], xy[i]}; }

  /// These are given. A place that is held lies within the domain, and so is wrapped.
  Each<double> x;
  Each<double> y;
  Each<int> held;

  /// Where the place is not held, they describe a speck.
  Each<float> xx;
  Each<float> yy;
  Each<float> xy;
  Each<float> halfWidth;
  Each<float> halfHeight;
};

/// Gives the same bits as MetricField::at(), and clears `held` in holes.
void readEllipses(const MetricField& metric, EllipseBatch& batch);

/// Calls `visit(i, ellipse)` for i from 0 up to `count`, with what MetricField::at() has at
/// `placeOf(i)`, or with null. It is faster than that.
template <class PlaceOf, class Visit>
void forEllipsesAt(const MetricField& metric, Index count, const PlaceOf& placeOf,
                   const Visit& visit)
{
  const Domain& domain = metric.domain();
  std::array<Ellipse, EllipseBatch::size> ellipses;
  EllipseBatch batch{};
  for (Index first = 0; first < count; first += EllipseBatch::size)
  {
    const auto used = static_cast<int>(std::min<Index>(EllipseBatch::size, count - first));
    for (int i = 0; i < used; ++i)
    {
      const Vec3 place = placeOf(first + i);
      ellipses[i].x = place.x;
      ellipses[i].y = place.y;
      batch.x[i] = domain.wrap(0, place.x);
      batch.y[i] = domain.wrap(1, place.y);
      batch.held[i] = domain.holds(batch.x[i], batch.y[i]) ? 1 : 0;
    }
    readEllipses(metric, batch);
    for (int i = 0; i < used; ++i)
    {
      ellipses[i].g = batch.metric(i);
      ellipses[i].halfWidth = batch.halfWidth[i];
      ellipses[i].halfHeight = batch.halfHeight[i];
    }
    // In a loop of its own, because reading a whole struct waits for the writes of its parts.
    for (int i = 0; i < used; ++i)
    {
      visit(first + i, batch.held[i] != 0 ? &ellipses[i] : nullptr);
    }
  }
}

} // namespace ft::packing
