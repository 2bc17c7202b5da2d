#pragma once

#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Neighbours.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

/// What Lloyd's relaxation needs to know of its samples' surroundings. PlaneCells finds it with
/// vector kernels, and RayCells on a surface or in a volume. Both refer to the metric and to the
/// list of samples, and have:
///
///     update(iteration, execution)     Indexes the samples where they now are.
///     flagOverlaps(execution)          1 for each sample that overlaps another.
///     findCentroids(byArea, execution) Measures the Voronoi cells.
///     centroid(i)                      The offset from sample i to its cell's centroid.
///     pairs(to, exempt, execution)     The pairs that could collide on their way to `to`, but for
///                                      those of which both are flagged in `exempt`.
///     covers(i, to, first)             Whether those pairs hold all that sample i could hit as
///                                      `to`. `first` marks the steps that pairs() will be given.
///     keepColliding(pairs, to)         Keeps those that overlap.
///     radiiTo(i, to)                   The length of a step, in the sample's own metric.
///     finish()                         Leaves the samples within the domain's first period.
namespace ft::packing
{

using SampleFlags = std::vector<std::uint8_t>;

/// The paper's discrete diagram (Voronoi.h).
class PlaneCells
{
public:
  PlaneCells(Ellipses& ellipses, const PlaneMetric& metric) : ellipses_(ellipses), metric_(metric)
  {
  }

  void update(int iteration, const Execution& execution);
  SampleFlags flagOverlaps(const Execution& execution) const;
  void findCentroids(bool byArea, const Execution& execution)
  {
    const Measure measure = byArea ? Measure::AreaCentroid : Measure::MetricCentroid;
    cells_ = measureCells(ellipses_, *tree_, tiles_, metric_, measure, execution).cells;
  }
  Vec3 centroid(Index i) const
  {
    // They are asked for in order, and the metric at each is read next.
    const Index ahead = std::min(i + 16, sizeOf(cells_) - 1);
    metric_.prefetch(ellipses_[ahead].x + cells_[ahead].x, ellipses_[ahead].y + cells_[ahead].y);
    return {cells_[i].x, cells_[i].y};
  }
  Batches<Pair> pairs(const Ellipses& to, const SampleFlags& exempt, const Execution& execution);
  bool covers(Index i, const Ellipse& to, bool first) const
  {
    return first || boxes_[i].holds(Rect::around(to));
  }
  void keepColliding(std::vector<Pair>& pairs, const Ellipses& to) const
  {
    keepOverlapping(pairs, to, metric_.domain(), clearance);
  }
  double radiiTo(Index i, const Ellipse& to) const
  {
    const Ellipse& from = ellipses_[i];
    return std::sqrt(std::max(0.0, from.g.squaredLength(to.x - from.x, to.y - from.y)));
  }
  void finish() { wrapAround(ellipses_, metric_.domain()); }

private:
  Ellipses& ellipses_;
  const PlaneMetric& metric_;
  std::optional<BoxTree> tree_;
  std::vector<Rect> tiles_;
  UnsetVector<CellMeasure> cells_;
  /// For each ellipse, a box that holds it at every step it may take, with a margin for its change
  /// of shape.
  UnsetVector<Rect> boxes_;
};

/// Measures each cell by rays from its sample's centre. A ray ends where a neighbour becomes nearer
/// in its own metric, or at a border or a hole. So this needs no grid, whose cost would grow with
/// the cube of its detail in a volume.
template <class AnyMetric> class RayCells
{
public:
  using Sample = typename AnyMetric::Sample;
  using Samples = typename AnyMetric::Samples;

  RayCells(const Samples& samples, const AnyMetric& metric);

  void update(int iteration, const Execution& execution);
  SampleFlags flagOverlaps(const Execution& execution) const;
  void findCentroids(bool byArea, const Execution& execution);
  Vec3 centroid(Index i) const { return centroids_[i]; }
  Batches<Pair> pairs(const Samples& to, const SampleFlags& exempt,
                      const Execution& execution) const;
  bool covers(Index i, const Sample& to, bool first) const;
  void keepColliding(std::vector<Pair>& pairs, const Samples& to) const;
  double radiiTo(Index i, const Sample& to) const
  {
    return norm(project(dualAxes(semiAxes(samples_[i])), offsetBetween(samples_[i], to, period_)));
  }
  static void finish() {}

private:
  /// In a packing few places are more radii than this from a centre.
  static constexpr double leastReach = AnyMetric::dimension == 3 ? 1.5 : 2;

  const Samples& samples_;
  const AnyMetric& metric_;
  Vec3 period_;
  /// No ray is longer than this many radii.
  double reach_;
  /// The samples as they were when their neighbours were listed.
  Samples listed_;
  std::optional<Neighbours> neighbours_;
  std::vector<Vec3> centroids_;
};

} // namespace ft::packing
