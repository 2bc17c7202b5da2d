#include "Core/Techniques/Packing/Relaxation/Densify.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

#include <numeric>

namespace ft::packing
{
namespace
{

constexpr float insertedArrival = std::numeric_limits<float>::max();

CellMeasures measure(const Ellipses& ellipses, const PlaneMetric& metric,
                     const Execution& execution)
{
  return measureCells(
      ellipses, BoxTree(ellipses, metric.domain(), execution.aside()),
      makeTiles(ellipses, metric.domain(), tilesForRelaxing(ellipses), execution.aside()), metric,
      Measure::Gap, execution);
}

/// Inserts ellipses, of about `area` at most, into the widest gaps that are not next to each other.
/// Returns their area.
double fillWidestGaps(Densified& set, const PlaneMetric& metric, double area,
                      const Execution& execution)
{
  const CellMeasures measures = measure(set.ellipses, metric, execution);
  struct Gap
  {
    Ellipse ellipse;
    int origin;
    double turn;
  };
  std::vector<Gap> gaps;
  Ellipses zones;
  std::vector<double> turns;
  for (Index i = 0; i < sizeOf(set.ellipses); ++i)
  {
    const CellMeasure& cell = measures.cells[i];
    const Domain& domain = metric.domain();
    auto gap = metric.at(domain.wrap(0, set.ellipses[i].x + cell.x),
                         domain.wrap(1, set.ellipses[i].y + cell.y));
    if (gap && cell.depth > 1 && metric.admits(*gap))
    {
      gap->arrival = insertedArrival;
      gaps.push_back({*gap, set.origins[i], -cell.depth});
      zones.emplace_back(gap->x, gap->y, Metric{gap->g.xx / 4, gap->g.yy / 4, gap->g.xy / 4});
      turns.push_back(-cell.depth);
    }
  }
  keepFlagged(gaps, selectDisjoint(zones, turns, metric.domain(), execution.aside()));
  std::stable_sort(gaps.begin(), gaps.end(),
                   [](const Gap& a, const Gap& b) { return a.turn < b.turn; });
  double added = 0;
  for (auto gap = gaps.begin(); gap != gaps.end() && added < area; ++gap)
  {
    set.ellipses.push_back(gap->ellipse);
    set.origins.push_back(gap->origin);
    added += gap->ellipse.area();
  }
  return added;
}

/// Pushes overlapping ellipses apart along the lines between their centres, with some momentum.
class Separation
{
public:
  Separation(Densified& set, const PlaneMetric& metric)
    : set_(set), metric_(metric), velocities_(set.ellipses.size())
  {
  }

  /// Pushes until no two overlap, and returns how many ellipses had to be removed for that.
  Index run(const Execution& execution)
  {
    constexpr int patience = 100;
    constexpr int mostSteps = 1000;
    const Index before = sizeOf(set_.ellipses);

    std::optional<BoxTree> tree;
    for (int step = 0; step < mostSteps; ++step)
    {
      const Execution stage = step < patience ? execution.step(step, patience) : execution.aside();
      if (step % 10 == 0 || !tree)
      {
        if (step >= patience)
        {
          removeWorst();
        }
        wrapAround(set_.ellipses, metric_.domain());
        tree.emplace(set_.ellipses, metric_.domain(), stage.aside());
      }
      tree->refit(set_.ellipses, stage.aside(), cushion);
      if (!addPushes(overlappingPairs(set_.ellipses, *tree, cushion, stage), stage.aside()))
      {
        return before - sizeOf(set_.ellipses);
      }
      advance(stage.aside());
    }
    keep(selectDisjoint(set_.ellipses, overlaps_, metric_.domain(), execution.aside()));
    return before - sizeOf(set_.ellipses);
  }

private:
  /// Pushing aims at a small gap, so that the overlaps end after a finite number of steps.
  static constexpr double cushion = 1.02;

  /// Returns whether any pair really overlaps.
  bool addPushes(const Batches<Pair>& pairs, const Execution& execution)
  {
    overlaps_.assign(set_.ellipses.size(), 0);
    bool any = false;
    for (const std::vector<Pair>& batch : pairs)
    {
      for (const Pair& pair : batch)
      {
        const Ellipse& a = set_.ellipses[pair.first];
        const Ellipse& b = set_.ellipses[pair.second];
        const Vec3 shift = pair.shift(metric_.domain());
        const Contact touch = contact(a, b, shift);
        const double room = std::min(touch.room(), cushion);
        // Coincident centres part in a direction that differs from pair to pair.
        const double angle = pair.first + 2.0 * pair.second;
        const Vec3 touching =
            room > 1e-6 ? (1 / room) * (Vec3{b.x - a.x, b.y - a.y} + shift)
                        : Vec3{a.halfWidth * std::cos(angle), a.halfHeight * std::sin(angle)};
        const Vec3 push = (0.7 * (cushion - room) / (a.area() + b.area())) * touching;
        velocities_[pair.first] = velocities_[pair.first] - b.area() * push;
        velocities_[pair.second] = velocities_[pair.second] + a.area() * push;
        if (touch.overlaps())
        {
          any = true;
          overlaps_[a.area() < b.area() ? pair.first : pair.second] += cushion - room + 1e-9;
        }
      }
      execution.checkpoint(0);
    }
    return any;
  }

  void advance(const Execution& execution)
  {
    execution.forItems(sizeOf(velocities_), 4096, [&](Index i) {
      Ellipse& ellipse = set_.ellipses[i];
      Vec3& velocity = velocities_[i];
      const double length = std::sqrt(ellipse.g.squaredLength(velocity.x, velocity.y));
      velocity = length < 1e-5 ? Vec3{} : std::min(1.0, 0.5 / length) * velocity;
      if (!(velocity == Vec3{}))
      {
        velocity = 0.7 * slide(ellipse, velocity);
      }
    });
  }

  /// Moves an ellipse, along a border if it meets one, and returns the step that it made.
  Vec3 slide(Ellipse& ellipse, const Vec3& v) const
  {
    const Vec3 across{-v.y, v.x};
    for (const Vec3& step : {v, Vec3{v.x, 0}, Vec3{0, v.y}, 0.5 * (v + across), 0.5 * (v - across)})
    {
      if (const std::optional<Ellipse> moved = afterStep(metric_, ellipse, step))
      {
        ellipse = *moved;
        return step;
      }
    }
    return {};
  }

  /// Makes room where the ellipses have jammed.
  void removeWorst()
  {
    std::vector<int> jammed;
    for (int i = 0; i < sizeOf(overlaps_); ++i)
    {
      if (overlaps_[i] > 0)
      {
        jammed.push_back(i);
      }
    }
    std::stable_sort(jammed.begin(), jammed.end(),
                     [&](int a, int b) { return overlaps_[a] > overlaps_[b]; });
    jammed.resize(std::min((jammed.size() + 7) / 8, overlaps_.size() / 150 + 1));
    std::vector<std::uint8_t> flags(overlaps_.size(), 1);
    for (const int i : jammed)
    {
      flags[i] = 0;
    }
    keep(flags);
  }

  void keep(const std::vector<std::uint8_t>& flags)
  {
    keepFlagged(set_.ellipses, flags);
    keepFlagged(set_.origins, flags);
    keepFlagged(velocities_, flags);
  }

  Densified& set_;
  const PlaneMetric& metric_;
  std::vector<Vec3> velocities_;
  /// How deep each ellipse lies in larger ones.
  std::vector<double> overlaps_;
};

/// Ellipses grow when they are pushed to where the metric is coarser, which can overshoot the
/// target. This takes the last inserted ones out again.
void shedExcess(Densified& set, double domainArea, double target)
{
  if (set.coverage < target + 0.02)
  {
    return;
  }
  std::vector<std::uint8_t> kept(set.ellipses.size(), 1);
  for (Index i = sizeOf(kept) - 1; i >= 0 && set.ellipses[i].arrival == insertedArrival; --i)
  {
    if (const double rest = set.coverage - set.ellipses[i].area() / domainArea;
        rest >= target + coverageMargin)
    {
      set.coverage = rest;
      kept[i] = 0;
    }
  }
  keepFlagged(set.ellipses, kept);
  keepFlagged(set.origins, kept);
}

} // namespace

Densified densify(Ellipses ellipses, const PlaneMetric& metric, double target,
                  const Execution& execution)
{
  if (target * metric.capacity() > 1.1 * sampleLimit)
  {
    throw Error(
        message("TargetCoverage would take more than ", sampleLimit, " ellipses. Raise Scale."));
  }
  requireMemory(500 * target * metric.capacity(), "TargetCoverage, or raise Scale");
  Densified set{std::move(ellipses)};
  set.origins.resize(set.ellipses.size());
  std::iota(set.origins.begin(), set.origins.end(), 0);
  constexpr int passes = 4;
  for (int pass = 0; pass < passes && !set.ellipses.empty(); ++pass)
  {
    Phases phases(execution.step(pass, passes), 2);
    Attempts rounds(phases.next("Inserting ellipses"));
    const double goal = target + coverageMargin;
    double missing = pass > 0 ? (goal - set.coverage) * metric.grid().area : 0;
    for (int round = 0; round < 200 && missing > 0; ++round)
    {
      const Execution step = rounds.next();
      const double added = fillWidestGaps(set, metric, missing, step.aside());
      missing = added > 0 ? missing - added : 0;
      relax(set.ellipses, metric, {1, false, 0, Centroid::Area}, step);
    }
    const Index removed = Separation(set, metric).run(phases.next("Pushing ellipses apart"));
    wrapAround(set.ellipses, metric.domain());
    set.coverage = measure(set.ellipses, metric, execution.aside()).coverage;
    if (set.coverage >= target + coverageMargin / 2 ||
        (pass > 0 && 25 * removed > sizeOf(set.ellipses)))
    {
      break;
    }
  }
  shedExcess(set, metric.grid().area, target);
  return set;
}

void warnIfShort(double coverage, double target, const Execution& execution)
{
  if (coverage < target - 0.005)
  {
    execution.warn(message("The ellipses jam when they cover ", std::round(1000 * coverage) / 10,
                           "% of the domain. Lower TargetCoverage, or make them smaller."));
  }
}

} // namespace ft::packing
