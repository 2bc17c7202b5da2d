#include "Core/Packing/Darts.h"

#include "Core/Packing/Overlaps.h"
#include "Core/Packing/Quadtree.h"

namespace ft::packing
{
namespace
{

/// Gap filling ends at this many candidates per ellipse area, some 2% of the area short of
/// saturation.
constexpr double lastArrival = 120;
constexpr int mostRounds = 5;

double firstPassArrival(const DartOptions& options) { return 0.5 * options.candidateDensity; }

/// What one task finds: darts, and the cells whose candidates are still to be tried.
struct Finds
{
  std::vector<Dart> darts;
  std::vector<Cell> cells;
};

/// The finds of all tasks, which stay apart because joining them would be serial.
using Pass = std::vector<Finds>;

/// Calls `task(index, finds)` in parallel.
template <class Task> Pass sweep(Index count, const Execution& execution, const Task& task)
{
  Pass pass(count);
  execution.forEachWith<Finds>(count, [&](Index index, Finds& scratch) {
    Finds finds = std::move(scratch);
    finds.darts.clear();
    finds.cells.clear();
    task(index, finds);
    pass[index] = finds;
    scratch = std::move(finds);
  });
  return pass;
}

double turnOf(const Dart& dart, Traversal traversal, const MetricField& metric, double rowHeight)
{
  const Ellipse& e = dart.ellipse;
  return traversal == Traversal::Random ? dart.turn
         : traversal == Traversal::Hilbert
             ? hilbertIndex(metric.domain(), e.x, e.y)
             : std::floor(e.y / rowHeight) + e.x / metric.domain().size[0];
}

/// Gathers the candidates of the paper's first step, and the cells at which they end.
class FirstPass
{
public:
  FirstPass(const Quadtree& tree, const DartOptions& options)
    : tree_(tree), options_(options), arrival_(firstPassArrival(options)),
      rowHeight_(std::sqrt(tree.metric().grid().area / (arrival_ * tree.metric().capacity())))
  {
  }

  Pass run(const Execution& execution) const
  {
    Finds top;
    std::vector<Cell> branches;
    descend({}, top, &branches);
    Pass pass = sweep(sizeOf(branches), execution,
                      [&](Index i, Finds& finds) { descend(branches[i], finds, nullptr); });
    pass.push_back(std::move(top));
    return pass;
  }

private:
  /// With `branches`, it stops at the cells that are small enough for one task, and lists them.
  void descend(const Cell& cell, Finds& finds, std::vector<Cell>* branches) const
  {
    const double area = tree_.smallestArea(cell);
    if (std::isinf(area) || cell.level >= deepestLevel - mostRounds)
    {
      return;
    }
    if (branches != nullptr && tree_.side(cell) * tree_.side(cell) * arrival_ < 4096 * area)
    {
      branches->push_back(cell);
      return;
    }
    const Candidate candidate = tree_.candidate(cell);
    if (candidate.rank * area > arrival_)
    {
      if (options_.fillGaps)
      {
        finds.cells.push_back(cell);
      }
      return;
    }
    if (const std::optional<Dart> dart = tree_.dart(candidate);
        dart && dart->ellipse.arrival <= arrival_ && tree_.metric().admits(dart->ellipse))
    {
      finds.darts.push_back(
          {dart->ellipse, turnOf(*dart, options_.traversal, tree_.metric(), rowHeight_)});
    }
    for (unsigned which = 0; which < 4; ++which)
    {
      descend(cell.child(which), finds, branches);
    }
  }

  const Quadtree& tree_;
  const DartOptions& options_;
  double arrival_;
  double rowHeight_;
};

/// The inverse of an ellipse's metric over its mean radius. The sum of two of these, times the sum
/// of the radii, closely bounds the centres at which the two would overlap.
struct Spread
{
  explicit Spread(const Metric& g)
  {
    const float squared = 1 / std::sqrt(static_cast<float>(g.determinant()));
    radius = std::sqrt(squared);
    xx = g.yy * squared * radius;
    yy = g.xx * squared * radius;
    xy = -g.xy * squared * radius;
  }

  float radius;
  float xx;
  float yy;
  float xy;
};

/// Tries the candidates of some cells against the samples so far.
class GapSearch
{
public:
  GapSearch(const Quadtree& tree, const Ellipses& samples, const BoxTree& index)
    : tree_(tree), samples_(samples), index_(index)
  {
  }

  /// The cells lie close together, and share one search for neighbours.
  void tryCells(const Cell* begin, const Cell* end, Finds& finds)
  {
    darts_.clear();
    candidates_.clear();
    for (const Cell* cell = begin; cell != end; ++cell)
    {
      const Candidate& candidate = candidates_.emplace_back(tree_.candidate(*cell));
      tree_.metric().prefetch(candidate.x, candidate.y);
    }
    std::optional<Rect> reach;
    for (const Candidate& candidate : candidates_)
    {
      if (const auto& dart = darts_.emplace_back(tree_.dart(candidate)))
      {
        const Rect box = Rect::around(dart->ellipse);
        reach = reach ? reach->joined(box) : box;
      }
    }
    index_.find(reach.value_or(Rect{}), 1, hits_);
    met_.resize(hits_.size() + 1);
    spreads_.clear();
    for (const BoxTree::Hit& hit : hits_)
    {
      spreads_.emplace_back(samples_[hit.index].g);
    }
    for (const Cell* cell = begin; cell != end; ++cell)
    {
      const std::optional<Dart>& dart = darts_[cell - begin];
      keepChildren(*cell, dart ? tryDart(*cell, *dart, finds) : twoQuarters(*cell), finds);
    }
  }

private:
  /// Beside a border nothing shows that a cell is useless, so such cells only double in number.
  static unsigned twoQuarters(const Cell& cell) { return ((cell.x ^ cell.y) & 1) != 0 ? 6 : 9; }

  /// Returns a bit for each quarter of the cell that may have room.
  unsigned tryDart(const Cell& cell, const Dart& dart, Finds& finds)
  {
    const Ellipse& e = dart.ellipse;
    int meeting = 0;
    for (int k = 0; k < sizeOf(hits_); ++k)
    {
      const BoxTree::Hit& hit = hits_[k];
      met_[meeting] = k;
      meeting += std::max(std::abs(hit.x - e.x) - (hit.halfWidth + clearance * e.halfWidth),
                          std::abs(hit.y - e.y) - (hit.halfHeight + clearance * e.halfHeight)) <= 0;
    }
    const Spread spread(e.g);
    unsigned open = 15;
    for (int k = 0; k < meeting; ++k)
    {
      open &= ~coveredQuarters(cell, hits_[met_[k]], spreads_[met_[k]], spread);
    }
    const auto blocks = [&](int k) {
      const BoxTree::Hit& hit = hits_[k];
      return Contact(e.g, samples_[hit.index].g, (hit.x - e.x) * (1 / clearance),
                     (hit.y - e.y) * (1 / clearance))
          .overlaps();
    };
    if (open == 0 || std::any_of(met_.begin(), met_.begin() + meeting, blocks))
    {
      return open;
    }
    if (!tree_.metric().admits(e))
    {
      return open & twoQuarters(cell);
    }
    if (e.arrival <= lastArrival)
    {
      finds.darts.push_back(dart);
    }
    return open;
  }

  /// The quarters whose corners all lie where a sample leaves no room for the candidate's shape.
  unsigned coveredQuarters(const Cell& cell, const BoxTree::Hit& hit, const Spread& a,
                           const Spread& b) const
  {
    const float xx = a.xx + b.xx;
    const float yy = a.yy + b.yy;
    const float xy = a.xy + b.xy;
    const float limit = (a.radius + b.radius) * (xx * yy - xy * xy);
    const double side = tree_.side(cell);
    const auto left = static_cast<float>(cell.x * side - hit.x);
    const auto bottom = static_cast<float>(cell.y * side - hit.y);
    const auto half = static_cast<float>(side / 2);
    unsigned corners = 0;
    for (int j = 0; j < 3; ++j)
    {
      for (int i = 0; i < 3; ++i)
      {
        const float x = left + static_cast<float>(i) * half;
        const float y = bottom + static_cast<float>(j) * half;
        corners |= static_cast<unsigned>(yy * x * x + xx * y * y - 2 * xy * x * y < limit)
                   << (3 * j + i);
      }
    }
    corners &= corners >> 1;
    corners &= corners >> 3;
    return (corners & 3) | (corners >> 1 & 12);
  }

  void keepChildren(const Cell& cell, unsigned quarters, Finds& finds) const
  {
    for (unsigned which = 0; quarters >> which != 0; ++which)
    {
      const Cell child = cell.child(which);
      if ((quarters >> which & 1) != 0 &&
          tree_.candidate(child).rank * tree_.smallestArea(child) <= lastArrival)
      {
        finds.cells.push_back(child);
      }
    }
  }

  const Quadtree& tree_;
  const Ellipses& samples_;
  const BoxTree& index_;
  std::vector<Candidate> candidates_;
  std::vector<std::optional<Dart>> darts_;
  std::vector<BoxTree::Hit> hits_;
  std::vector<Spread> spreads_;
  std::vector<int> met_;
};

Pass searchGaps(const Quadtree& tree, const Ellipses& samples, const Pass& last, int round,
                const Execution& execution)
{
  constexpr Index grain = 4096;
  std::vector<std::pair<const Cell*, const Cell*>> runs;
  double count = 0;
  for (const Finds& finds : last)
  {
    for (Index i = 0; i < sizeOf(finds.cells); i += grain)
    {
      runs.emplace_back(&finds.cells[i],
                        finds.cells.data() + std::min(i + grain, sizeOf(finds.cells)));
    }
    count += static_cast<double>(finds.cells.size());
  }
  if (runs.empty())
  {
    return {};
  }
  requireMemory(50 * count, "NumberOfSamples, or raise Scale");
  const BoxTree index(samples, tree.metric().domain(), execution.stage(0, 0.1));
  const auto together = [round](const Cell& a, const Cell& b) {
    const int common = std::min(a.level, b.level);
    const auto ancestor = [&](const Cell& cell) {
      const int up = std::min(31, cell.level - common + round + 3);
      return std::pair{cell.x >> up, cell.y >> up};
    };
    return ancestor(a) == ancestor(b) && std::abs(a.level - b.level) < 2;
  };
  return sweep(sizeOf(runs), execution.stage(0.1, 1), [&](Index run, Finds& finds) {
    GapSearch search(tree, samples, index);
    for (const Cell* first = runs[run].first; first != runs[run].second;)
    {
      const Cell* end = std::find_if(first + 1, runs[run].second,
                                     [&](const Cell& cell) { return !together(*first, cell); });
      search.tryCells(first, end, finds);
      first = end;
    }
  });
}

/// Takes the darts out of a pass, and adds those that win to the samples.
void accept(Pass& pass, const Domain& domain, Ellipses& samples, const Execution& execution)
{
  std::size_t count = 0;
  for (const Finds& finds : pass)
  {
    count += finds.darts.size();
  }
  Ellipses candidates;
  std::vector<double> turns;
  candidates.reserve(count);
  turns.reserve(count);
  for (Finds& finds : pass)
  {
    for (const Dart& dart : std::exchange(finds.darts, {}))
    {
      candidates.push_back(dart.ellipse);
      turns.push_back(dart.turn);
    }
    execution.checkpoint(0);
  }
  keepFlagged(candidates, selectDisjoint(candidates, turns, domain, execution));
  samples.insert(samples.end(), candidates.begin(), candidates.end());
}

} // namespace

double expectedCoverage(const DartOptions& options)
{
  return options.fillGaps ? 0.522
                          : 0.547 * (1 - 1 / std::sqrt(1 + 6.2 * firstPassArrival(options)));
}

Ellipses throwDarts(const MetricField& metric, const DartOptions& options,
                    const Execution& execution)
{
  const double arrival = firstPassArrival(options);
  requireMemory(metric.capacity() * (150 + arrival * (170 + 32 * arrival)),
                "NumberOfSamples or CandidateDensity, or raise Scale");
  const Execution first = execution.stage(0, options.fillGaps ? 0.3 : 0.95);
  const Quadtree tree(metric, options.seed, first.stage(0, 0.05));
  Pass pass = FirstPass(tree, options).run(first.stage(0.05, 0.3));
  Ellipses samples;
  samples.reserve(static_cast<std::size_t>(0.55 * metric.capacity()));
  accept(pass, metric.domain(), samples, first.stage(0.3, 1));
  for (int round = 0; round < mostRounds && !pass.empty(); ++round)
  {
    const Execution step = execution.stage(0.3, 0.95).step(round, mostRounds);
    pass = searchGaps(tree, samples, pass, round, step.stage(0, 0.85));
    accept(pass, metric.domain(), samples, step.stage(0.85, 1));
  }

  const BoxTree index(samples, metric.domain(), execution.stage(0.95, 1));
  Ellipses ordered;
  ordered.reserve(samples.size());
  for (const int i : index.order())
  {
    ordered.push_back(samples[i]);
  }
  return ordered;
}

} // namespace ft::packing
