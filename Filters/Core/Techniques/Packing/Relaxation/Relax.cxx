#include "Core/Techniques/Packing/Relaxation/Relax.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Metric/SolidMetric.h"
#include "Core/Techniques/Packing/Metric/SurfaceMetric.h"
#include "Core/Techniques/Packing/Relaxation/Cells.h"

namespace ft::packing
{
namespace
{

template <class AnyMetric>
using CellsOf =
    std::conditional_t<std::is_same_v<AnyMetric, PlaneMetric>, PlaneCells, RayCells<AnyMetric>>;

/// One move of all samples at once, from one list into another. Where two would collide, both fall
/// back to a shorter step, and in the end to where they were.
template <class AnyMetric> class Move
{
public:
  using Sample = typename AnyMetric::Sample;
  using Samples = typename AnyMetric::Samples;

  Move(const Samples& from, Samples& to, CellsOf<AnyMetric>& cells, const AnyMetric& metric,
       bool mayShrink)
    : from_(from), to_(to), cells_(cells), metric_(metric), mayShrink_(mayShrink),
      attempts_(from.size())
  {
  }

  /// Pairs of samples that are both flagged in `overlapping` are left to collide.
  void run(bool keepDisjoint, const SampleFlags& overlapping, const Execution& execution)
  {
    const Execution rounds = execution.aside();
    rounds.forItems(sizeOf(from_), 1024, [&](Index i) { to_[i] = nextStep(i, true); });
    if (!keepDisjoint)
    {
      return;
    }
    const Batches<Pair> pairs = cells_.pairs(to_, overlapping, execution);
    SampleFlags changed(from_.size(), 1);
    for (Index count = sizeOf(from_); count > 0;)
    {
      const std::vector<int> colliding = collisions(pairs, changed, rounds);
      count = sizeOf(colliding);
      rounds.forItems(count, 512,
                      [&](Index k) { to_[colliding[k]] = nextStep(colliding[k], false); });
    }
  }

private:
  static constexpr std::array<double, 3> shares{1, 0.5, 0.2};

  bool staysPut(Index i) const { return attempts_[i] > shares.size(); }

  /// A sample after the next shorter step that it may take, or where it was if there is none.
  Sample nextStep(Index i, bool first)
  {
    while (attempts_[i]++ < shares.size())
    {
      const std::optional<Sample> to =
          afterStep(metric_, from_[i], shares[attempts_[i] - 1] * cells_.centroid(i));
      if (to && (mayShrink_ || to->area() >= from_[i].area()) && cells_.covers(i, *to, first))
      {
        return *to;
      }
    }
    return from_[i];
  }

  /// The samples that collide and can still take a shorter step. Only pairs with a
  /// sample that is flagged in `changed` are tested, and afterwards it flags the result.
  std::vector<int> collisions(const Batches<Pair>& pairs, SampleFlags& changed,
                              const Execution& execution) const
  {
    const auto task = [&](Index begin, Index end, std::vector<int>& found) {
      std::vector<Pair> tested;
      for (Index batch = begin; batch < end; ++batch)
      {
        tested = pairs[batch];
        std::size_t count = 0;
        for (const Pair& pair : pairs[batch])
        {
          tested[count] = pair;
          count += changed[pair.first] | changed[pair.second];
        }
        tested.resize(count);
        cells_.keepColliding(tested, to_);
        for (const Pair& pair : tested)
        {
          found.insert(found.end(), {pair.first, pair.second});
        }
      }
    };
    const Batches<int> found = produce<int>(execution, sizeOf(pairs), 4, task);
    std::fill(changed.begin(), changed.end(), 0);
    std::vector<int> colliding;
    for (const std::vector<int>& batch : found)
    {
      for (const int i : batch)
      {
        if (!staysPut(i) && std::exchange(changed[i], 1) == 0)
        {
          colliding.push_back(i);
        }
      }
    }
    return colliding;
  }

  const Samples& from_;
  Samples& to_;
  CellsOf<AnyMetric>& cells_;
  const AnyMetric& metric_;
  bool mayShrink_;
  /// By sample: how many of the shares it has tried.
  std::vector<std::uint8_t> attempts_;
};

} // namespace

template <class AnyMetric>
Relaxed relax(typename AnyMetric::Samples& samples, const AnyMetric& metric,
              const RelaxOptions& options, const Execution& execution)
{
  requireMemory(350.0 * static_cast<double>(samples.size()), "the number of samples");
  const bool packed =
      options.keepDisjoint && totalArea(samples) / metric.grid().area > packedCoverage;
  const bool byArea =
      options.centroid == Centroid::Auto ? packed : options.centroid == Centroid::Area;
  CellsOf<AnyMetric> cells(samples, metric);
  typename AnyMetric::Samples moved(samples.size());
  // It is empty if no sample overlaps another.
  SampleFlags overlapping;
  int done = 0;
  for (bool moving = !samples.empty(); moving && done < options.iterations; ++done)
  {
    Phases phases(execution.step(done, options.iterations), 2);
    const Execution measuring = phases.next("Measuring cells");
    cells.update(done, measuring.aside());
    if (done == 0 ? options.keepDisjoint && !options.startsDisjoint : !overlapping.empty())
    {
      overlapping = cells.flagOverlaps(measuring.aside());
      overlapping.resize(std::count(overlapping.begin(), overlapping.end(), 1) > 0 ? samples.size()
                                                                                   : 0);
    }
    cells.findCentroids(byArea, measuring);

    const Execution stepping = phases.next("Moving samples");
    Move(samples, moved, cells, metric, true).run(options.keepDisjoint, overlapping, stepping);
    if (options.leastArea > 0 && totalArea(moved) < options.leastArea)
    {
      Move(samples, moved, cells, metric, false)
          .run(options.keepDisjoint, overlapping, stepping.aside());
    }
    moving = false;
    for (Index i = 0; i < sizeOf(samples) && !moving; ++i)
    {
      moving = cells.radiiTo(i, moved[i]) >= options.tolerance;
    }
    samples.swap(moved);
  }
  cells.finish();
  return {done, options.keepDisjoint && done > 0 && overlapping.empty()};
}

template Relaxed relax(Ellipses&, const PlaneMetric&, const RelaxOptions&, const Execution&);
template Relaxed relax(SurfaceEllipses&, const SurfaceMetric&, const RelaxOptions&,
                       const Execution&);
template Relaxed relax(Ellipsoids&, const SolidMetric&, const RelaxOptions&, const Execution&);

} // namespace ft::packing
