#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Packing/Shapes/Ellipse.h"

#include <optional>

namespace ft::packing
{

/// A metric on a planar lattice, whose first and last points bound the domain.
struct MetricGrid
{
  /// `metrics` holds xx, yy and xy on the whole lattice, or noValue.
  MetricGrid(Raster<float> metrics, const Lattice& lattice, const Execution& execution);

  Raster<float> values;
  Domain domain;
  bool hasHoles = false;
  /// If there are holes: how many of their points lie to the left of each point and below it.
  Raster<std::uint32_t> holesBefore;
  /// The area of the part that has a metric.
  double area = 0;
  /// That area, counted in the metric's own ellipses: how many would fit if they left no gaps.
  double capacity = 0;
};

/// The ellipses that a grid prescribes, enlarged by a common scale.
class MetricField
{
public:
  MetricField(const MetricGrid& grid, double scale, bool keepInside)
    : grid_(grid), scale_(scale), factor_(static_cast<float>(1 / (scale * scale))),
      keepInside_(keepInside), columns_(grid.values.box().size(0)), rows_(grid.values.box().size(1))
  {
  }

  const MetricGrid& grid() const { return grid_; }
  const Domain& domain() const { return grid_.domain; }
  double scale() const { return scale_; }

  double capacity() const { return grid_.capacity / (scale_ * scale_); }

  /// The unscaled values at the lattice point nearest to a place in the domain.
  const float* nearest(double x, double y) const
  {
    const auto rounded = [](double value) { return (static_cast<Index>(2 * value) + 1) / 2; };
    return grid_.values.begin() + 3 * (rounded(y) * columns_ + rounded(x));
  }

  /// Starts to load what metricWithin() will read. On a large grid that wait is most of its cost.
  FT_PREFETCHES void prefetch(double x, double y) const
  {
    const float* low = grid_.values.at(static_cast<int>(std::clamp(x, 0.0, columns_ - 2.0)),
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
    return domain().holds(u, v) && !(grid_.hasHoles && std::isnan(*nearest(u, v)));
  }

  /// The metric at such a place, which must already be wrapped into the domain.
  Metric metricWithin(double u, double v) const;

  /// The ellipse centred here, if the field holds the place.
  std::optional<Ellipse> at(double x, double y) const
  {
    return holds(x, y) ? std::optional(
                             Ellipse(x, y, metricWithin(domain().wrap(0, x), domain().wrap(1, y))))
                       : std::nullopt;
  }

  /// Whether an ellipse misses its own periodic copies and, if asked for, the borders and holes.
  bool admits(const Ellipse& ellipse) const;

  /// `ellipse` moved by (x, y), with the shape that the metric has there. Gives nothing if the move
  /// takes it into a hole or across a border.
  std::optional<Ellipse> moved(const Ellipse& ellipse, double x, double y) const;

private:
  /// Whether a lattice point in a hole lies in this rectangle, which may cross a periodic border.
  bool holeWithin(double left, double right, double bottom, double top) const;

  const MetricGrid& grid_;
  double scale_;
  float factor_;
  bool keepInside_;
  int columns_;
  int rows_;
};

inline Metric MetricField::metricWithin(double u, double v) const
{
  const int column = std::min(static_cast<int>(u), columns_ - 2);
  const int row = std::min(static_cast<int>(v), rows_ - 2);
  const auto right = static_cast<float>(u - column);
  const auto up = static_cast<float>(v - row);
  const float* low = grid_.values.begin() + 3 * (Index{row} * columns_ + column);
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
