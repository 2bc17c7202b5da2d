#pragma once

#include "Core/Techniques/Packing/Metric/MetricGrid.h"

namespace ft::packing
{

/// The ellipses of a plane; MetricGrid.h describes the members that all metrics have.
class PlaneMetric : public ScaledMetric<2>
{
public:
  using Place = Vec3;
  using Sample = Ellipse;
  using Samples = Ellipses;

  PlaneMetric(const MetricGrid& grid, double scale, bool keepInside)
    : ScaledMetric(grid, scale, keepInside), factor_(static_cast<float>(1 / (scale * scale))),
      columns_(grid.lattice.size[0]), rows_(grid.lattice.size[1])
  {
  }

  const Domain& domain() const { return grid().domain; }

  /// The unscaled values at the lattice point nearest to a place in the domain.
  const float* nearest(double x, double y) const
  {
    const auto rounded = [](double value) { return (static_cast<Index>(2 * value) + 1) / 2; };
    return grid().values.begin() + 3 * (rounded(y) * columns_ + rounded(x));
  }

  /// Starts to load what metricWithin() will read. On a large grid that wait is most of its cost.
  FT_PREFETCHES void prefetch(double x, double y) const
  {
    const float* low = grid().values.at(static_cast<int>(std::clamp(x, 0.0, columns_ - 2.0)),
                                        static_cast<int>(std::clamp(y, 0.0, rows_ - 2.0)));
    for (const float* row : {low, low + 3 * Index{columns_}})
    {
      ft::prefetch(row);
      ft::prefetch(row + 5);
    }
  }

  /// Whether a place is neither in a hole nor past a border that does not wrap.
  bool holds(double x, double y) const
  {
    const double u = domain().wrap(0, x);
    const double v = domain().wrap(1, y);
    return domain().holds(u, v) && !(grid().hasHoles && std::isnan(*nearest(u, v)));
  }

  /// The metric at such a place, which must already be wrapped into the domain.
  Metric metricWithin(double u, double v) const;

  /// The ellipse centred here, if the metric holds the place. The centre is not wrapped.
  std::optional<Ellipse> at(double x, double y) const
  {
    return holds(x, y) ? std::optional(
                             Ellipse(x, y, metricWithin(domain().wrap(0, x), domain().wrap(1, y))))
                       : std::nullopt;
  }

  std::optional<Ellipse> at(const Vec3& place) const;
  static Vec3 placeOf(const Ellipse& ellipse) { return {ellipse.x, ellipse.y}; }
  static Vec3 positionOf(const Ellipse& ellipse) { return placeOf(ellipse); }
  bool admits(const Ellipse& ellipse) const;

  /// The centre is not wrapped at a periodic border.
  std::optional<Ellipse> stepped(const Ellipse& ellipse, const Vec3& offset) const
  {
    std::optional<Ellipse> result = at(ellipse.x + offset.x, ellipse.y + offset.y);
    if (result)
    {
      result->arrival = ellipse.arrival;
    }
    return result;
  }

private:
  /// Whether a lattice point in a hole lies in this rectangle, which may cross a periodic border.
  bool holeWithin(double left, double right, double bottom, double top) const;

  float factor_;
  int columns_;
  int rows_;
};

inline Metric PlaneMetric::metricWithin(double u, double v) const
{
  const int column = std::min(static_cast<int>(u), columns_ - 2);
  const int row = std::min(static_cast<int>(v), rows_ - 2);
  const auto right = static_cast<float>(u - column);
  const auto up = static_cast<float>(v - row);
  const float* low = grid().values.begin() + 3 * (Index{row} * columns_ + column);
  const float* high = low + 3 * Index{columns_};

  Metric sum{0, 0, 0};
  float total = 0;
  const auto add = [&](const float* g, float weight) {
    if (!std::isnan(g[0]))
    {
      sum = {sum.xx + weight * g[0], sum.yy + weight * g[1], sum.xy + weight * g[2]};
      total += weight;
    }
  };
  add(low, (1 - right) * (1 - up));
  add(low + 3, right * (1 - up));
  add(high, (1 - right) * up);
  add(high + 3, right * up);
  const float factor = factor_ / total;
  return {factor * sum.xx, factor * sum.yy, factor * sum.xy};
}

} // namespace ft::packing
