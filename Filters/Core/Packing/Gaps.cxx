#include "Core/Packing/Gaps.h"

#include "Core/Packing/GapKernel.h"

namespace ft::packing
{
namespace
{

/// Gap filling ends at this many candidates per ellipse area, some 2% of the area short of
/// saturation.
constexpr double lastArrival = 120;

/// Tries the candidates of some cells against the samples so far.
class GapSearch
{
public:
  GapSearch(const Quadtree& tree, const Ellipses& samples, const BoxTree& index)
    : tree_(tree), samples_(samples), index_(index)
  {
  }

  /// The cells lie close together, and share one search for neighbours.
  void tryCells(const Cell* begin, const Cell* end, DartsAndCells& found)
  {
    trials_.resize(end - begin);
    for (const Cell* cell = begin; cell != end; ++cell)
    {
      Candidate& candidate = trials_[cell - begin].candidate;
      candidate = tree_.candidate(*cell);
      tree_.prefetch(*cell, candidate);
    }
    fillBatches(begin);
    index_.find(measureCandidates(batches_), 1, hits_);
    findOpenQuarters(batches_, hits_, samples_);
    met_.resize(hits_.size() + 1);
    for (std::size_t k = 0; k < trials_.size(); ++k)
    {
      const GapBatch& batch = batches_[k / GapBatch::size];
      const std::size_t i = k % GapBatch::size;
      if (!trials_[k].hasEllipse)
      {
        keepChildren(begin[k], twoQuarters(begin[k]), found);
      }
      else if (batch.open[i] != 0)
      {
        const bool admitted =
            tryDart({trials_[k].candidate, {batch.xx[i], batch.yy[i], batch.xy[i]}}, found);
        keepChildren(begin[k], batch.open[i] & (admitted ? 15 : twoQuarters(begin[k])), found);
      }
    }
  }

private:
  struct Trial
  {
    Candidate candidate;
    bool hasEllipse;
  };

  /// Where there is no ellipse, and after the last, a batch has a speck at a candidate's place.
  void fillBatches(const Cell* cells)
  {
    batches_.resize((trials_.size() + GapBatch::size - 1) / GapBatch::size);
    for (std::size_t k = 0; k < batches_.size() * GapBatch::size; ++k)
    {
      const std::size_t source = std::min(k, trials_.size() - 1);
      auto& [candidate, hasEllipse] = trials_[source];
      hasEllipse = tree_.hasEllipse(candidate);
      const Metric g = hasEllipse && k == source ? tree_.metric().metricAt(candidate.x, candidate.y)
                                                 : Metric{1e12F, 1e12F, 0};
      const double side = tree_.side(cells[source]);
      GapBatch& batch = batches_[k / GapBatch::size];
      const std::size_t i = k % GapBatch::size;
      batch.left[i] = cells[source].x * side;
      batch.bottom[i] = cells[source].y * side;
      batch.halfSide[i] = static_cast<float>(side / 2);
      batch.x[i] = candidate.x;
      batch.y[i] = candidate.y;
      batch.xx[i] = g.xx;
      batch.yy[i] = g.yy;
      batch.xy[i] = g.xy;
    }
  }

  /// The bits of two diagonal quarters. Beside a border or a hole no test rules a quarter out, and
  /// keeping all four in every round would multiply such cells too fast.
  static unsigned twoQuarters(const Cell& cell) { return ((cell.x ^ cell.y) & 1) != 0 ? 6 : 9; }

  /// Keeps a dart that has room. Returns false if only a border or a hole is in its way.
  bool tryDart(const Dart& dart, DartsAndCells& found)
  {
    const Ellipse& e = dart.ellipse;
    int meeting = 0;
    for (int k = 0; k < sizeOf(hits_); ++k)
    {
      met_[meeting] = k;
      meeting += boxesMeet(hits_[k], e.x, e.y, e.halfWidth, e.halfHeight) ? 1 : 0;
    }
    const auto blocks = [&](int k) {
      const BoxTree::Hit& hit = hits_[k];
      return Contact(e.g, samples_[hit.index].g, (hit.x - e.x) * (1 / clearance),
                     (hit.y - e.y) * (1 / clearance))
          .overlaps();
    };
    if (std::any_of(met_.begin(), met_.begin() + meeting, blocks))
    {
      return true;
    }
    const bool admitted = tree_.metric().admits(e);
    if (admitted && e.arrival <= lastArrival)
    {
      found.darts.push_back(dart);
    }
    return admitted;
  }

  void keepChildren(const Cell& cell, unsigned quarters, DartsAndCells& found) const
  {
    for (unsigned which = 0; quarters >> which != 0; ++which)
    {
      const Cell child = cell.child(which);
      if ((quarters >> which & 1) != 0 &&
          tree_.candidate(child).rank * tree_.smallestArea(child) <= lastArrival)
      {
        found.cells.push_back(child);
      }
    }
  }

  const Quadtree& tree_;
  const Ellipses& samples_;
  const BoxTree& index_;
  std::vector<Trial> trials_;
  std::vector<GapBatch> batches_;
  std::vector<BoxTree::Hit> hits_;
  std::vector<int> met_;
};

} // namespace

DartRound searchGaps(const Quadtree& tree, const Ellipses& samples, const DartRound& last,
                     int round, const Execution& execution)
{
  constexpr Index grain = 4096;
  std::vector<std::pair<const Cell*, const Cell*>> runs;
  double count = 0;
  for (const DartsAndCells& found : last)
  {
    for (Index i = 0; i < sizeOf(found.cells); i += grain)
    {
      runs.emplace_back(&found.cells[i],
                        found.cells.data() + std::min(i + grain, sizeOf(found.cells)));
    }
    count += static_cast<double>(found.cells.size());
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
  return sweep(sizeOf(runs), execution.stage(0.1, 1), [&](Index run, DartsAndCells& found) {
    GapSearch search(tree, samples, index);
    for (const Cell* first = runs[run].first; first != runs[run].second;)
    {
      const Cell* end = std::find_if(first + 1, runs[run].second,
                                     [&](const Cell& cell) { return !together(*first, cell); });
      search.tryCells(first, end, found);
      first = end;
    }
  });
}

} // namespace ft::packing
