#include "Core/Packing/Gaps.h"

#include "Core/Packing/BoxTree.h"

namespace ft::packing
{
namespace
{

/// Gap filling ends at this many candidates per ellipse area, some 2% of the area short of
/// saturation.
constexpr double lastArrival = 120;

/// The inverse of an ellipse's metric over its mean radius. The sum of two of these, times the sum
/// of the radii, closely bounds the centres at which the two would overlap.
struct ScaledInverse
{
  explicit ScaledInverse(const Metric& g)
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
  void tryCells(const Cell* begin, const Cell* end, DartsAndCells& found)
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
    inverses_.clear();
    for (const BoxTree::Hit& hit : hits_)
    {
      inverses_.emplace_back(samples_[hit.index].g);
    }
    for (const Cell* cell = begin; cell != end; ++cell)
    {
      const std::optional<Dart>& dart = darts_[cell - begin];
      keepChildren(*cell, dart ? tryDart(*cell, *dart, found) : twoQuarters(*cell), found);
    }
  }

private:
  using Quarters = std::array<float, 4>;

  /// The bits of two diagonal quarters. Beside a border or a hole no test rules a quarter out, and
  /// keeping all four in every round would multiply such cells too fast.
  static unsigned twoQuarters(const Cell& cell) { return ((cell.x ^ cell.y) & 1) != 0 ? 6 : 9; }

  /// Returns a bit for each quarter of the cell that may have room.
  unsigned tryDart(const Cell& cell, const Dart& dart, DartsAndCells& found)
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
    const ScaledInverse inverse(e.g);
    Quarters room{1, 1, 1, 1};
    for (int k = 0; k < meeting; ++k)
    {
      closeBlockedQuarters(room, cell, hits_[met_[k]], inverses_[met_[k]], inverse);
    }
    unsigned open = 0;
    for (unsigned which = 0; which < 4; ++which)
    {
      open |= static_cast<unsigned>(room[which] >= 0) << which;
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
      found.darts.push_back(dart);
    }
    return open;
  }

  /// Marks the quarters of a cell in which the candidate's ellipse would overlap the sample `hit`
  /// wherever it lay, by making their `room` negative. Testing the four corners is enough.
  void closeBlockedQuarters(Quarters& room, const Cell& cell, const BoxTree::Hit& hit,
                            const ScaledInverse& a, const ScaledInverse& b) const
  {
    const float xx = a.xx + b.xx;
    const float yy = a.yy + b.yy;
    const float xy = a.xy + b.xy;
    const float limit = (a.radius + b.radius) * (xx * yy - xy * xy);
    const double side = tree_.side(cell);
    const auto left = static_cast<float>(cell.x * side - hit.x);
    const auto bottom = static_cast<float>(cell.y * side - hit.y);
    const auto half = static_cast<float>(side / 2);
    const auto form = [&](float x, float y) { return (yy * x - 2 * xy * y) * x + xx * y * y; };
    constexpr Quarters column{0, 1, 0, 1};
    constexpr Quarters row{0, 0, 1, 1};
    // Kept as a loop, so that the compiler makes one vector of it.
#pragma GCC unroll 1
    for (int which = 0; which < 4; ++which)
    {
      const float x = left + column[which] * half;
      const float y = bottom + row[which] * half;
      const float farthest = std::max(std::max(form(x, y), form(x + half, y)),
                                      std::max(form(x, y + half), form(x + half, y + half)));
      const float known = room[which];
      room[which] = farthest - limit < known ? farthest - limit : known;
    }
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
  std::vector<Candidate> candidates_;
  std::vector<std::optional<Dart>> darts_;
  std::vector<BoxTree::Hit> hits_;
  std::vector<ScaledInverse> inverses_;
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
