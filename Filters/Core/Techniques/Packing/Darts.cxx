#include "Core/Techniques/Packing/Darts.h"

#include "Core/Geometry/Hilbert.h"
#include "Core/Techniques/Packing/EllipseKernel.h"
#include "Core/Techniques/Packing/Gaps.h"
#include "Core/Techniques/Packing/Overlaps.h"

namespace ft::packing
{
namespace
{

constexpr int mostRounds = 5;

double firstRoundArrival(const DartOptions& options) { return 0.5 * options.candidateDensity; }

double turnOf(const Dart& dart, Traversal traversal, const MetricField& metric, double rowHeight)
{
  const Ellipse& e = dart.ellipse;
  return traversal == Traversal::Random ? dart.turn
         : traversal == Traversal::Hilbert
             ? hilbertIndex(metric.domain().longerSide(), e.x, e.y)
             : std::floor(e.y / rowHeight) + e.x / metric.domain().size[0];
}

/// Gathers the candidates of the paper's first step, and the cells at which they end.
class FirstRound
{
public:
  FirstRound(const Quadtree& tree, const DartOptions& options)
    : tree_(tree), options_(options), arrival_(firstRoundArrival(options)),
      rowHeight_(std::sqrt(tree.metric().grid().area / (arrival_ * tree.metric().capacity())))
  {
  }

  DartRound run(const Execution& execution) const
  {
    DartsAndCells top;
    std::vector<Cell> branches;
    gather({}, top, &branches);
    DartRound pending = sweep(sizeOf(branches), execution, [&](Index i, DartsAndCells& found) {
      gather(branches[i], found, nullptr);
    });
    pending.push_back(std::move(top));
    return pending;
  }

private:
  /// With `branches`, it stops at the cells that are small enough for one task, and lists them.
  void gather(const Cell& root, DartsAndCells& found, std::vector<Cell>* branches) const
  {
    std::vector<Candidate> candidates;
    descend<1>(root, candidates, found.cells, branches);
    const MetricField& metric = tree_.metric();
    const auto placeOf = [&](Index i) { return Vec3{candidates[i].x, candidates[i].y}; };
    forEllipsesAt(metric, sizeOf(candidates), placeOf, [&](Index i, const Ellipse* ellipse) {
      // Candidates past a periodic border belong to no copy of the domain.
      if (!ellipse || ellipse->x >= metric.domain().size[0] ||
          ellipse->y >= metric.domain().size[1])
      {
        return;
      }
      Dart dart(*ellipse, candidates[i].rank);
      if (dart.ellipse.arrival <= arrival_ && metric.admits(dart.ellipse))
      {
        dart.turn = turnOf(dart, options_.traversal, metric, rowHeight_);
        found.darts.push_back(dart);
      }
    });
  }

  /// Goes down from a cell alone, or from it and its three siblings. Those are looked at together,
  /// so that their work overlaps.
  template <unsigned Count>
  void descend(const Cell& first, std::vector<Candidate>& candidates, std::vector<Cell>& ends,
               std::vector<Cell>* branches) const
  {
    if (first.level >= deepestLevel - mostRounds)
    {
      return;
    }
    const auto sibling = [&](unsigned i) {
      return Cell{first.x + (i & 1), first.y + (i >> 1), first.level};
    };
    const CandidateDraw draw = tree_.draw();
    const double side = draw.side(first);
    std::array<double, Count> areas;
    std::array<double, Count> ranks;
    for (unsigned i = 0; i < Count; ++i)
    {
      areas[i] = tree_.smallestArea(sibling(i));
      ranks[i] = draw.candidate(sibling(i)).rank;
    }
    for (unsigned i = 0; i < Count; ++i)
    {
      if (std::isinf(areas[i]))
      {
        continue;
      }
      if (branches != nullptr && side * side * arrival_ < 4096 * areas[i])
      {
        branches->push_back(sibling(i));
      }
      else if (ranks[i] * areas[i] <= arrival_)
      {
        const Candidate& candidate = candidates.emplace_back(draw.candidate(sibling(i)));
        tree_.metric().prefetch(candidate.x, candidate.y);
        descend<4>(sibling(i).child(0), candidates, ends, branches);
      }
      else if (options_.fillGaps)
      {
        ends.push_back(sibling(i));
      }
    }
  }

  const Quadtree& tree_;
  const DartOptions& options_;
  double arrival_;
  double rowHeight_;
};

/// Takes the darts out of a round, and adds to the samples each that overlaps no dart accepted
/// before it.
void accept(DartRound& pending, const Domain& domain, Ellipses& samples, const Execution& execution)
{
  std::vector<Index> starts{0};
  for (const DartsAndCells& found : pending)
  {
    starts.push_back(starts.back() + sizeOf(found.darts));
  }
  Ellipses candidates(starts.back());
  std::vector<double> turns(starts.back());
  execution.aside().forEach(sizeOf(pending), [&](Index task) {
    Index i = starts[task];
    for (const Dart& dart : std::exchange(pending[task].darts, {}))
    {
      candidates[i] = dart.ellipse;
      turns[i++] = dart.turn;
    }
  });
  keepFlagged(candidates, selectDisjoint(candidates, turns, domain, execution));
  samples.insert(samples.end(), candidates.begin(), candidates.end());
}

} // namespace

double expectedCoverage(const DartOptions& options)
{
  return options.fillGaps ? 0.522
                          : 0.547 * (1 - 1 / std::sqrt(1 + 6.2 * firstRoundArrival(options)));
}

Ellipses throwDarts(const MetricField& metric, const DartOptions& options,
                    const Execution& execution)
{
  const double arrival = firstRoundArrival(options);
  requireMemory(metric.capacity() * (150 + arrival * (170 + 32 * arrival)),
                "NumberOfSamples or CandidateDensity, or raise Scale");
  const Execution first = execution.stage(0, options.fillGaps ? 0.3 : 0.95);
  const Quadtree tree(metric, options.seed, first.stage(0, 0.05));
  DartRound pending = FirstRound(tree, options).run(first.stage(0.05, 0.3));
  Ellipses samples;
  samples.reserve(static_cast<std::size_t>(0.55 * metric.capacity()));
  accept(pending, metric.domain(), samples, first.stage(0.3, 1));
  for (int round = 0; round < mostRounds && !pending.empty(); ++round)
  {
    const Execution step = execution.stage(0.3, 0.95).step(round, mostRounds);
    pending = searchGaps(tree, samples, pending, round, step.stage(0, 0.85));
    accept(pending, metric.domain(), samples, step.stage(0.85, 1));
  }

  const std::vector<int> order = hilbertOrder(samples, metric.domain(), execution.stage(0.95, 1));
  Ellipses ordered(samples.size());
  execution.aside().forRanges(sizeOf(order), 4096, [&](Index begin, Index end) {
    std::transform(order.begin() + begin, order.begin() + end, ordered.begin() + begin,
                   [&](int i) { return samples[i]; });
  });
  return ordered;
}

} // namespace ft::packing
