#include "Core/Techniques/Packing/Darts/Gaps.h"

#include "Core/Techniques/Packing/Darts/GapKernel.h"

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
  GapSearch(const Quadtree& tree, const Obstacles& obstacles, const BoxTree& index, int round)
    : tree_(tree), obstacles_(obstacles), index_(index), round_(round)
  {
    batches_.reserve(2 * batchesAtOnce);
  }

  void tryCells(const Cell* cells, const Cell* end, DartsAndCells& found)
  {
    while (cells != end)
    {
      cells = fillBatches(cells, end);
      for (GapBatch& batch : batches_)
      {
        readEllipses(tree_.metric(), batch);
      }
      children_.resize(std::max(children_.size(), batches_.size() * GapBatch::size * 4));
      Cell* next = children_.data();
      for (std::size_t group = 0; group + 1 < groups_.size(); ++group)
      {
        index_.find(boundsOf(&batches_[groups_[group]], groups_[group + 1] - groups_[group]), 1,
                    hits_);
        for (Index i = groups_[group]; i < groups_[group + 1]; ++i)
        {
          testCandidates(batches_[i], hits_, obstacles_);
          next = finish(batches_[i], next, found);
        }
      }
      const Index timely =
          keepTimely(tree_, lastArrival, children_.data(), next - children_.data());
      found.cells.insert(found.cells.end(), children_.begin(), children_.begin() + timely);
    }
  }

private:
  static constexpr std::size_t batchesAtOnce = 16;

  /// Whether two cells are close enough to share one search for neighbours.
  bool together(const Cell& a, const Cell& b) const
  {
    if (a.level == b.level)
    {
      return ((a.x ^ b.x) | (a.y ^ b.y)) >> (round_ + 3) == 0;
    }
    const int common = std::min(a.level, b.level);
    const auto ancestor = [&](const Cell& cell) {
      const int up = std::min(31, cell.level - common + round_ + 3);
      return std::pair{cell.x >> up, cell.y >> up};
    };
    return ancestor(a) == ancestor(b) && std::abs(a.level - b.level) < 2;
  }

  /// Takes some groups of such cells, few enough to stay in the cache. Returns the next cell.
  const Cell* fillBatches(const Cell* cell, const Cell* end)
  {
    batches_.clear();
    groups_.assign(1, 0);
    while (cell != end && batches_.size() < batchesAtOnce)
    {
      const Cell* last =
          std::find_if(cell + 1, end, [&](const Cell& other) { return !together(*cell, other); });
      for (; cell != last; cell += batches_.back().count)
      {
        GapBatch& batch = batches_.emplace_back();
        const auto count = static_cast<int>(std::min<Index>(GapBatch::size, last - cell));
        batch.count = count;
        for (int i = 0; i < GapBatch::size; ++i)
        {
          const Cell& source = cell[std::min(i, count - 1)];
          batch.column[i] = source.x;
          batch.row[i] = source.y;
          batch.level[i] = source.level;
        }
        drawCandidates(tree_, batch);
      }
      groups_.push_back(sizeOf(batches_));
    }
    return cell;
  }

  /// Keeps the darts that have room, and writes the quarters that may have some from `next` on.
  Cell* finish(GapBatch& batch, Cell* next, DartsAndCells& found) const
  {
    // The lanes are listed first, as a branch for each would often be mispredicted.
    GapBatch::Each<int> lanes;
    int count = 0;
    for (int i = 0; i < batch.count; ++i)
    {
      lanes[count] = i;
      count += (1 - batch.held[i]) | ((batch.open[i] != 0 ? 1 : 0) & (1 - batch.blocked[i]));
    }
    for (int k = 0; k < count; ++k)
    {
      const int i = lanes[k];
      const bool has = batch.held[i] != 0;
      if (!has || !tryDart({{batch.x[i], batch.y[i], batch.metric(i)}, batch.rank[i]}, found))
      {
        batch.open[i] = (has ? batch.open[i] : 15) & twoQuarters(batch.cell(i));
      }
    }
    count = 0;
    for (int i = 0; i < batch.count; ++i)
    {
      lanes[count] = i;
      count += batch.open[i] != 0 ? 1 : 0;
    }
    for (int k = 0; k < count; ++k)
    {
      const Cell cell = batch.cell(lanes[k]);
      const int open = batch.open[lanes[k]];
      for (unsigned which = 0; which < 4; ++which)
      {
        *next = cell.child(which);
        next += open >> which & 1;
      }
    }
    return next;
  }

  /// The bits of two diagonal quarters. Beside a border or a hole no test rules a quarter out, and
  /// keeping all four in every round would multiply such cells too fast.
  static int twoQuarters(const Cell& cell) { return ((cell.x ^ cell.y) & 1) != 0 ? 6 : 9; }

  /// Keeps a dart that has room. Returns false if only a border or a hole is in its way.
  bool tryDart(const Dart& dart, DartsAndCells& found) const
  {
    const Ellipse& e = dart.ellipse;
    const auto blocks = [&](const BoxTree::Hit& hit) {
      return std::max(std::abs(hit.x - e.x) - (hit.halfWidth + clearance * e.halfWidth),
                      std::abs(hit.y - e.y) - (hit.halfHeight + clearance * e.halfHeight)) <= 0 &&
             Contact(e.g, obstacles_.samples[hit.index].g, (hit.x - e.x) * (1 / clearance),
                     (hit.y - e.y) * (1 / clearance))
                 .overlaps();
    };
    if (std::any_of(hits_.begin(), hits_.end(), blocks))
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

  const Quadtree& tree_;
  const Obstacles& obstacles_;
  const BoxTree& index_;
  int round_;
  UnsetVector<GapBatch> batches_;
  /// Batches that share one search for neighbours form a group. This has the index of each group's
  /// first batch, and then the number of batches.
  std::vector<Index> groups_;
  BoxTree::Hits hits_;
  std::vector<Cell> children_;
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
  const BoxTree index(samples, tree.metric().domain(), execution.aside());
  Obstacles obstacles{samples, UnsetVector<ScaledInverse>(samples.size())};
  execution.aside().forRanges(sizeOf(samples), grain, [&](Index begin, Index end) {
    std::transform(samples.begin() + begin, samples.begin() + end,
                   obstacles.inverses.begin() + begin,
                   [](const Ellipse& sample) { return ScaledInverse::of(sample.g); });
  });
  DartRound found(runs.size());
  execution.forEach(sizeOf(runs), [&](Index run) {
    GapSearch(tree, obstacles, index, round)
        .tryCells(runs[run].first, runs[run].second, found[run]);
    found[run].cells.shrink_to_fit();
  });
  return found;
}

} // namespace ft::packing
