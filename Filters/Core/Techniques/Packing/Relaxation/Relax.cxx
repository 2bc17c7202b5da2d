#include "Core/Techniques/Packing/Relaxation/Relax.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

namespace ft::packing
{
namespace
{

constexpr Index grain = 1024;

/// One move of all ellipses at once. Where two would collide, both fall back to a shorter step, and
/// in the end to where they were.
class Move
{
public:
  /// What a move overwrites, with an entry for each ellipse. One serves all iterations.
  struct Buffers
  {
    Ellipses moved;
    UnsetVector<Rect> boxes;
  };

  Move(const Ellipses& from, const UnsetVector<CellMeasure>& cells, const MetricField& metric,
       bool mayShrink, Buffers& buffers, const Execution& execution)
    : from_(from), cells_(cells), metric_(metric), mayShrink_(mayShrink), to_(buffers.moved),
      attempts_(from.size()), boxes_(buffers.boxes)
  {
    execution.forRanges(sizeOf(from), grain, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
      {
        const Index ahead = std::min(i + 16, end - 1);
        metric.prefetch(from[ahead].x + cells[ahead].x, from[ahead].y + cells[ahead].y);
        to_[i] = nextStep(i, true);
        boxes_[i] = Rect::around(from[i], 1.02).joined(Rect::around(to_[i], 1.02));
      }
    });
  }

  /// Pairs of ellipses that are both flagged in `overlapping` are left to collide.
  void avoidCollisions(BoxTree& tree, const std::vector<std::uint8_t>& overlapping,
                       const Execution& execution)
  {
    tree.refit(boxes_, execution.aside());
    const Batches<Pair> pairs = tree.pairs([](std::vector<Pair>&) {}, execution, overlapping);
    std::vector<std::uint8_t> changed(from_.size(), 1);
    const Execution rounds = execution.aside();
    for (Index count = sizeOf(from_); count > 0;)
    {
      const std::vector<int> colliding = collisions(pairs, changed, rounds);
      count = sizeOf(colliding);
      rounds.forItems(count, 512,
                      [&](Index k) { to_[colliding[k]] = nextStep(colliding[k], false); });
    }
  }

  double area() const { return totalArea(to_); }

  /// Hands over the moved ellipses. Returns whether any has gone `tolerance` times its radius.
  bool finish(Ellipses& ellipses, double tolerance)
  {
    const bool settled =
        std::equal(from_.begin(), from_.end(), to_.begin(), [=](const auto& from, const auto& to) {
          return std::sqrt(std::max(0.0, from.g.squaredLength(to.x - from.x, to.y - from.y))) <
                 tolerance;
        });
    ellipses.swap(to_);
    return !settled;
  }

private:
  static constexpr std::array<double, 3> shares{1, 0.5, 0.2};

  bool staysPut(Index i) const { return attempts_[i] > shares.size(); }

  /// An ellipse after the next shorter step that it may take, or where it was if there is none.
  Ellipse nextStep(Index i, bool first)
  {
    while (attempts_[i]++ < shares.size())
    {
      const double share = shares[attempts_[i] - 1];
      const std::optional<Ellipse> to =
          metric_.moved(from_[i], share * cells_[i].x, share * cells_[i].y);
      if (to && (mayShrink_ || to->area() >= from_[i].area()) &&
          (first || boxes_[i].holds(Rect::around(*to))))
      {
        return *to;
      }
    }
    return from_[i];
  }

  /// The ellipses that collide and can still take a shorter step. Only pairs with an
  /// ellipse that is flagged in `changed` are tested, and afterwards it flags the result.
  std::vector<int> collisions(const Batches<Pair>& pairs, std::vector<std::uint8_t>& changed,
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
        keepOverlapping(tested, to_, metric_.domain(), clearance);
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

  const Ellipses& from_;
  const UnsetVector<CellMeasure>& cells_;
  const MetricField& metric_;
  bool mayShrink_;

  Ellipses& to_;
  std::vector<std::uint8_t> attempts_;
  /// For each ellipse, a box that holds it at every step it may take, with a margin for its change
  /// of shape.
  UnsetVector<Rect>& boxes_;
};

/// Flags the ellipses that overlap another. The list is empty if none does.
std::vector<std::uint8_t> flagOverlaps(const Ellipses& ellipses, const BoxTree& tree,
                                       const Execution& execution)
{
  std::vector<std::uint8_t> flags(ellipses.size());
  execution.forRanges(sizeOf(ellipses), 512, [&](Index begin, Index end) {
    BoxTree::Hits hits;
    for (Index i = begin; i < end; ++i)
    {
      const auto overlaps = [&](const BoxTree::Hit& hit) {
        const Vec3 shift = Pair{0, 0, hit.periods}.shift(tree.domain());
        return hit.index != i && contact(ellipses[i], ellipses[hit.index], shift, 1).overlaps();
      };
      // In a cluster, the first few neighbours settle it.
      for (std::size_t enough = 32;; enough *= 4)
      {
        tree.find(Rect::around(ellipses[i]), 1, hits, enough);
        flags[i] = std::any_of(hits.begin(), hits.end(), overlaps) ? 1 : 0;
        if (flags[i] != 0 || hits.size() < enough)
        {
          break;
        }
      }
    }
  });
  return std::count(flags.begin(), flags.end(), 1) > 0 ? flags : std::vector<std::uint8_t>();
}

} // namespace

Relaxed relax(Ellipses ellipses, const MetricField& metric, const RelaxOptions& options,
              const Execution& execution)
{
  requireMemory(350.0 * static_cast<double>(ellipses.size()), "the number of samples");
  const Measure measure = options.weighsByArea(totalArea(ellipses) / metric.grid().area)
                              ? Measure::AreaCentroid
                              : Measure::MetricCentroid;
  std::optional<BoxTree> tree;
  std::vector<Rect> tiles;
  std::vector<std::uint8_t> overlapping;
  Move::Buffers buffers{Ellipses(ellipses.size()), UnsetVector<Rect>(ellipses.size())};
  int done = 0;
  for (bool moving = !ellipses.empty(); moving && done < options.iterations; ++done)
  {
    const Execution step = execution.step(done, options.iterations);
    // The ellipses drift slowly, so the order of the tree and the tiles serve for a while.
    if (done % 8 == 0 || !tree)
    {
      wrapAround(ellipses, metric.domain());
      tree.emplace(ellipses, metric.domain(), step.aside());
      tiles = makeTiles(ellipses, metric.domain(), tilesForRelaxing(ellipses), step.aside());
    }
    else
    {
      tree->refit(ellipses, step.aside());
    }
    if (done == 0 ? options.keepDisjoint && !options.startsDisjoint : !overlapping.empty())
    {
      overlapping = flagOverlaps(ellipses, *tree, step.aside());
    }
    Phases phases(step, 2);
    const CellMeasures measures =
        measureCells(ellipses, *tree, tiles, metric, measure, phases.next("Measuring cells"));
    for (const bool mayShrink : {true, false})
    {
      const Execution attempt = mayShrink ? phases.next("Moving ellipses") : step.aside();
      Move move(ellipses, measures.cells, metric, mayShrink, buffers, attempt.aside());
      if (options.keepDisjoint)
      {
        move.avoidCollisions(*tree, overlapping, attempt);
      }
      if (!mayShrink || options.leastArea == 0 || move.area() >= options.leastArea)
      {
        moving = move.finish(ellipses, options.tolerance);
        break;
      }
    }
  }
  wrapAround(ellipses, metric.domain());
  return {std::move(ellipses), done};
}

} // namespace ft::packing
