#include "Core/Techniques/Packing/Darts/Darts.h"

#include "Core/Geometry/Hilbert.h"
#include "Core/Techniques/Packing/Darts/Gaps.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

namespace ft::packing
{
namespace
{

constexpr int mostRounds = 5;

/// The first round tries candidates until this many have arrived in the area of one ellipse.
double firstRoundArrival(const DartOptions& options) { return 0.5 * options.candidateDensity; }

/// A number that puts darts in the order of a traversal.
double turnOf(const Dart& dart, Traversal traversal, const PlaneMetric& metric, double rowHeight)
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
    DartRound pending(branches.size());
    execution.forEach(sizeOf(branches), [&](Index i) {
      gather(branches[i], pending[i], nullptr);
      pending[i].darts.shrink_to_fit();
      pending[i].cells.shrink_to_fit();
    });
    pending.push_back(std::move(top));
    return pending;
  }

private:
  /// With `branches`, it stops at the cells that are small enough for one task, and lists them.
  void gather(const Cell& root, DartsAndCells& found, std::vector<Cell>* branches) const
  {
    std::vector<Candidate> candidates;
    descend(root, candidates, found.cells, branches);
    const PlaneMetric& metric = tree_.metric();
    for (const auto& [x, y, rank] : candidates)
    {
      // Candidates past a periodic border belong to no copy of the domain.
      if (x >= metric.domain().size[0] || y >= metric.domain().size[1] || !metric.holds(x, y))
      {
        continue;
      }
      Dart dart({x, y, metric.metricWithin(x, y)}, rank);
      if (dart.ellipse.arrival <= arrival_ && metric.admits(dart.ellipse))
      {
        dart.turn = turnOf(dart, options_.traversal, metric, rowHeight_);
        found.darts.push_back(dart);
      }
    }
  }

  /// Lists the candidates of a cell and of those below it that arrive within the first round. The
  /// cells whose candidates come later go to `ends`, where gap filling takes them up.
  void descend(const Cell& cell, std::vector<Candidate>& candidates, std::vector<Cell>& ends,
               std::vector<Cell>* branches) const
  {
    const double area = tree_.smallestArea(cell);
    if (cell.level >= deepestLevel - mostRounds || std::isinf(area))
    {
      return;
    }
    const double side = tree_.draw().side(cell);
    if (branches != nullptr && side * side * arrival_ < 4096 * area)
    {
      branches->push_back(cell);
    }
    else if (const Candidate candidate = tree_.draw().candidate(cell);
             candidate.rank * area <= arrival_)
    {
      candidates.push_back(candidate);
      tree_.metric().prefetch(candidate.x, candidate.y);
      for (unsigned which = 0; which < 4; ++which)
      {
        descend(cell.child(which), candidates, ends, branches);
      }
    }
    else if (options_.fillGaps)
    {
      ends.push_back(cell);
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

Ellipses throwDarts(const PlaneMetric& metric, const DartOptions& options,
                    const Execution& execution)
{
  const double arrival = firstRoundArrival(options);
  requireMemory(metric.capacity() * (150 + arrival * (170 + 32 * arrival)),
                "NumberOfSamples or CandidateDensity, or raise Scale");
  Phases phases(execution, options.fillGaps ? 1 + mostRounds : 1);
  const Execution first = phases.next("Throwing darts");
  const Quadtree tree(metric, options.seed, first.aside());
  DartRound pending = FirstRound(tree, options).run(first.aside());
  Ellipses samples;
  samples.reserve(static_cast<std::size_t>(0.55 * metric.capacity()));
  accept(pending, metric.domain(), samples, first);
  for (int round = 0; round < mostRounds && !pending.empty(); ++round)
  {
    const Execution step = phases.next("Filling gaps");
    pending = searchGaps(tree, samples, pending, round, step);
    accept(pending, metric.domain(), samples, step.aside());
  }

  const std::vector<int> order = hilbertOrder(samples, metric.domain(), execution.aside());
  Ellipses ordered(samples.size());
  execution.aside().forItems(sizeOf(order), 4096, [&](Index i) { ordered[i] = samples[order[i]]; });
  return ordered;
}

} // namespace ft::packing
