#include "Core/Techniques/Packing/Darts/Gaps.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/Darts/GapKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

// The compiler makes vectors of the plain loops over a batch, provided that it does not unroll
// them.
HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{
namespace
{

using namespace ft::HWY_NAMESPACE;

/// Gap filling ends at this many candidates per ellipse area, some 2% of the area short of
/// saturation.
constexpr double lastArrival = 120;

constexpr int batchSize = 16;
template <class T> using Each = std::array<T, batchSize>;

/// Cells of the quadtree that lie close together, each with its candidate ellipse. Each array has
/// an entry for each cell, so that loops over them become vector code.
struct GapBatch
{
  Metric metric(int i) const { return {xx[i], yy[i], xy[i]}; }
  Cell cell(int i) const { return {column[i], row[i], level[i]}; }

  /// The number of cells. The entries from here on repeat the last.
  int count;
  Each<std::uint32_t> column;
  Each<std::uint32_t> row;
  Each<int> level;

  /// drawCandidates() sets these: each cell's corner and size, and the members of its Candidate.
  Each<double> left;
  Each<double> bottom;
  Each<float> halfSide;
  Each<double> rank;
  Each<double> x;
  Each<double> y;
  /// 1 where the candidate lies in the domain.
  Each<int> held;

  /// The candidates' ellipses, which are tiny where a candidate is not held.
  Each<float> xx;
  Each<float> yy;
  Each<float> xy;
  Each<float> halfWidth;
  Each<float> halfHeight;

  /// From testCandidates(): a bit for each quarter of the cell that may have room, and 1 where the
  /// candidate surely overlaps a sample. Where that is 0, it may still overlap one.
  Each<int> open;
  Each<int> blocked;
};

/// Fills a batch with the cells from `first` on, finds the places of their candidates, and starts
/// to load the metric there.
void drawCandidates(const Quadtree& tree, const Cell* first, const Cell* end, GapBatch& batch)
{
  batch.count = static_cast<int>(std::min<Index>(batchSize, end - first));
  for (int i = 0; i < batchSize; ++i)
  {
    const Cell& cell = first[std::min(i, batch.count - 1)];
    batch.column[i] = cell.x;
    batch.row[i] = cell.y;
    batch.level[i] = cell.level;
  }
  const CandidateDraw draw = tree.draw();
  const double width = tree.metric().domain().size[0];
  const double height = tree.metric().domain().size[1];
  const Raster<float>& values = tree.metric().grid().values;
  const Index columns = values.box().size(0);
  Each<Index> offsets;
#pragma GCC unroll 1
  for (int i = 0; i < batchSize; ++i)
  {
    const Candidate candidate = draw.candidate(batch.cell(i));
    const double side = draw.side(batch.cell(i));
    batch.left[i] = static_cast<int>(batch.column[i]) * side;
    batch.bottom[i] = static_cast<int>(batch.row[i]) * side;
    batch.halfSide[i] = static_cast<float>(side / 2);
    batch.x[i] = candidate.x;
    batch.y[i] = candidate.y;
    batch.rank[i] = candidate.rank;
    batch.held[i] = (candidate.x < width ? 1 : 0) & (candidate.y < height ? 1 : 0);
    offsets[i] = 3 * (static_cast<int>(candidate.y < height ? candidate.y : 0) * columns +
                      static_cast<int>(candidate.x < width ? candidate.x : 0));
  }
  for (const Index offset : offsets)
  {
    ft::prefetch(values.begin() + offset + 2);
    ft::prefetch(values.begin() + offset + 2 + 3 * columns);
  }
}

/// Gives each candidate the ellipse that the metric has at its place, and clears `held` in holes.
void readEllipses(const PlaneMetric& metric, GapBatch& batch)
{
  for (int i = 0; i < batchSize; ++i)
  {
    const bool held = i < batch.count && batch.held[i] != 0 &&
                      (!metric.grid().hasHoles || metric.holds(batch.x[i], batch.y[i]));
    const Metric g = held ? metric.metricWithin(batch.x[i], batch.y[i]) : Metric{1e12F, 1e12F, 0};
    batch.held[i] = held ? 1 : 0;
    batch.xx[i] = g.xx;
    batch.yy[i] = g.yy;
    batch.xy[i] = g.xy;
  }
#pragma GCC unroll 1
  for (int i = 0; i < batchSize; ++i)
  {
    const Ellipse ellipse(0, 0, batch.metric(i));
    batch.halfWidth[i] = ellipse.halfWidth;
    batch.halfHeight[i] = ellipse.halfHeight;
  }
}

/// A rectangle that holds all the candidates' boxes.
Rect boundsOf(const UnsetVector<GapBatch>& batches)
{
  std::array<Doubles, 4> reach;
  reach.fill(wide(std::numeric_limits<double>::lowest()));
  for (const GapBatch& batch : batches)
  {
    for (int i = 0; i < batchSize; i += static_cast<int>(hn::Lanes(doubles)))
    {
      const Doubles x = hn::LoadU(doubles, &batch.x[i]);
      const Doubles y = hn::LoadU(doubles, &batch.y[i]);
      const Doubles halfWidth = wide(clearance) * widened(&batch.halfWidth[i]);
      const Doubles halfHeight = wide(clearance) * widened(&batch.halfHeight[i]);
      reach = {hn::Max(reach[0], halfWidth - x), hn::Max(reach[1], halfHeight - y),
               hn::Max(reach[2], halfWidth + x), hn::Max(reach[3], halfHeight + y)};
    }
  }
  const auto farthest = [&](int side)
                            HWY_ATTR { return hn::GetLane(hn::MaxOfLanes(doubles, reach[side])); };
  return Rect::between(-farthest(0), -farthest(1), farthest(2), farthest(3));
}

/// A bit for each candidate whose box meets that of a hit.
HWY_INLINE unsigned meeting(const GapBatch& batch, const BoxTree::Hit& hit)
{
  unsigned bits = 0;
  for (int i = 0; i < batchSize; i += static_cast<int>(hn::Lanes(doubles)))
  {
    const auto meets = [&](double centre, float half, const double* centres, const float* halves)
                           HWY_ATTR {
                             return hn::Abs(wide(centre) - hn::LoadU(doubles, centres)) <=
                                    wide(half) + wide(clearance) * widened(halves);
                           };
    bits |= bitsOf(hn::And(meets(hit.x, hit.halfWidth, &batch.x[i], &batch.halfWidth[i]),
                           meets(hit.y, hit.halfHeight, &batch.y[i], &batch.halfHeight[i])),
                   doubles)
            << i;
  }
  return bits;
}

HWY_INLINE float larger(float a, float b) { return a < b ? b : a; }

/// Flags the candidates that overlap their suspects, which index `hits`.
HWY_INLINE void testSuspects(GapBatch& batch, const Each<int>& suspects, const BoxTree::Hits& hits,
                             const Ellipses& samples)
{
  std::array<Each<double>, 2> centre;
  std::array<Each<float>, 3> g;
  for (int i = 0; i < batchSize; ++i)
  {
    const BoxTree::Hit& hit = hits[suspects[i]];
    const Metric& metric = samples[hit.index].g;
    centre[0][i] = hit.x;
    centre[1][i] = hit.y;
    g[0][i] = metric.xx;
    g[1][i] = metric.yy;
    g[2][i] = metric.xy;
  }
#pragma GCC unroll 1
  for (int i = 0; i < batchSize; ++i)
  {
    const Contact contact(batch.metric(i), {g[0][i], g[1][i], g[2][i]},
                          (centre[0][i] - batch.x[i]) * (1 / clearance),
                          (centre[1][i] - batch.y[i]) * (1 / clearance));
    batch.blocked[i] &= (contact.apartAtOne() ? 0 : 1) * (contact.apartAtPeak() ? 0 : 1);
  }
}

/// A quarter has no room if, wherever in it the candidate lay, it would overlap one of the samples
/// whose boxes it meets now. Those are among `hits`.
void testCandidates(GapBatch& batch, const BoxTree::Hits& hits, const Ellipses& samples,
                    const ScaledInverse* inverses)
{
  std::array<Each<float>, 4> own;
  // Where each candidate lies in its cell, and the sample that most likely overlaps it.
  std::array<Each<float>, 2> within;
  Each<int> suspects;
#pragma GCC unroll 1
  for (int i = 0; i < batchSize; ++i)
  {
    const ScaledInverse b = ScaledInverse::of(batch.metric(i));
    own[0][i] = b.radius;
    own[1][i] = b.xx;
    own[2][i] = b.yy;
    own[3][i] = b.xy;
    within[0][i] = static_cast<float>(batch.x[i] - batch.left[i]);
    within[1][i] = static_cast<float>(batch.y[i] - batch.bottom[i]);
    batch.open[i] = 15;
    batch.blocked[i] = 0;
    suspects[i] = 0;
  }
  constexpr int together = 64;
  for (int first = 0; first < sizeOf(hits); first += together)
  {
    // Listing the hits that meet any candidate spares a mispredicted branch for each.
    std::array<std::array<int, 2>, together> near;
    int count = 0;
    for (int k = first; k < std::min<Index>(first + together, sizeOf(hits)); ++k)
    {
      near[count] = {k, static_cast<int>(meeting(batch, hits[k]))};
      count += near[count][1] != 0 ? 1 : 0;
    }
    for (int n = 0; n < count; ++n)
    {
      const int k = near[n][0];
      const int met = near[n][1];
      const BoxTree::Hit hit = hits[k];
      const ScaledInverse a = inverses[hit.index];
#pragma GCC unroll 1
      for (int i = 0; i < batchSize; ++i)
      {
        const float xx = a.xx + own[1][i];
        const float yy = a.yy + own[2][i];
        const float xy = a.xy + own[3][i];
        const float limit = (a.radius + own[0][i]) * (xx * yy - xy * xy);
        const float half = batch.halfSide[i];
        const auto form = [&](float x, float y)
                              HWY_ATTR { return (yy * x - 2 * xy * y) * x + xx * y * y; };
        // The bound is convex, so it is enough to test a quarter's corners.
        const auto blocked = [&](float x, float y, int bit) HWY_ATTR {
          return larger(larger(form(x, y), form(x + half, y)),
                        larger(form(x, y + half), form(x + half, y + half))) < limit
                     ? bit
                     : 0;
        };
        const auto x = static_cast<float>(batch.left[i] - hit.x);
        const auto y = static_cast<float>(batch.bottom[i] - hit.y);
        const int closed = blocked(x, y, 1) | blocked(x + half, y, 2) | blocked(x, y + half, 4) |
                           blocked(x + half, y + half, 8);
        const int meets = met >> i & 1;
        batch.open[i] &= ~(closed & -meets);
        const int suspect = meets & (form(x + within[0][i], y + within[1][i]) < limit ? 1 : 0);
        suspects[i] = suspect != 0 ? k : suspects[i];
        batch.blocked[i] |= suspect;
      }
    }
  }
  if (!hits.empty())
  {
    testSuspects(batch, suspects, hits, samples);
  }
}

/// A bit for each cell i of a batch for which `test(i)` holds.
template <class Test> HWY_INLINE unsigned flagged(const GapBatch& batch, const Test& test)
{
  unsigned bits = 0;
#pragma GCC unroll 1
  for (int i = 0; i < batchSize; ++i)
  {
    bits |= static_cast<unsigned>(test(i)) << i;
  }
  return bits & ((1U << batch.count) - 1);
}

/// Whether two cells are close enough to share one search for neighbours.
HWY_INLINE bool together(const Cell& a, const Cell& b, int round)
{
  if (a.level == b.level)
  {
    return ((a.x ^ b.x) | (a.y ^ b.y)) >> (round + 3) == 0;
  }
  const int common = std::min(a.level, b.level);
  const int upA = std::min(31, a.level - common + round + 3);
  const int upB = std::min(31, b.level - common + round + 3);
  return a.x >> upA == b.x >> upB && a.y >> upA == b.y >> upB && std::abs(a.level - b.level) < 2;
}

/// Keeps a dart that has room. Returns false if only a border or a hole is in its way.
bool tryDart(const Dart& dart, const BoxTree::Hits& hits, const Ellipses& samples,
             const PlaneMetric& metric, std::vector<Dart>& darts)
{
  const Ellipse& e = dart.ellipse;
  for (const BoxTree::Hit& hit : hits)
  {
    if (std::max(std::abs(hit.x - e.x) - (hit.halfWidth + clearance * e.halfWidth),
                 std::abs(hit.y - e.y) - (hit.halfHeight + clearance * e.halfHeight)) <= 0 &&
        Contact(e.g, samples[hit.index].g, (hit.x - e.x) * (1 / clearance),
                (hit.y - e.y) * (1 / clearance))
            .overlaps())
    {
      return true;
    }
  }
  const bool admitted = metric.admits(e);
  if (admitted && e.arrival <= lastArrival)
  {
    darts.push_back(dart);
  }
  return admitted;
}

/// Appends the open quarters of a batch's cells.
void addQuarters(const GapBatch& batch, UnsetVector<Cell>& cells)
{
  std::size_t count = cells.size();
  cells.resize(count + std::size_t{4} * batchSize);
  forBits(flagged(batch, [&](int i) HWY_ATTR { return batch.open[i] != 0; }), [&](int i) HWY_ATTR {
    const Cell cell = batch.cell(i);
    const int open = batch.open[i];
    // A branch would often be mispredicted, so each is written and then kept or not.
    for (unsigned which = 0; which < 4; ++which)
    {
      cells[count] = cell.child(which);
      count += open >> which & 1;
    }
  });
  cells.resize(count);
}

/// The cells whose candidates could arrive before gap filling ends.
std::vector<Cell> timely(const Quadtree& tree, UnsetVector<Cell>& cells)
{
  const CandidateDraw draw = tree.draw();
  UnsetVector<double> ranks(cells.size());
  for (std::size_t i = 0; i < ranks.size(); ++i)
  {
    ranks[i] = draw.candidate({cells[i].x, cells[i].y, cells[i].level}).rank;
  }
  Index kept = 0;
  for (std::size_t i = 0; i < ranks.size(); ++i)
  {
    const Cell cell = cells[kept] = cells[i];
    kept += ranks[i] * tree.smallestArea(cell) <= lastArrival ? 1 : 0;
  }
  return {cells.begin(), cells.begin() + kept};
}

} // namespace

/// Tries the candidates of the cells from `cell` to `end` against the samples so far.
void tryCells(const Quadtree& tree, const Ellipses& samples, const ScaledInverse* inverses,
              const BoxTree& index, int round, const Cell* cell, const Cell* end,
              DartsAndCells& found)
{
  UnsetVector<GapBatch> batches;
  BoxTree::Hits hits;
  UnsetVector<Cell> quarters;
  quarters.reserve(end - cell);
  while (cell != end)
  {
    const Cell* last = cell + 1;
    while (last != end && together(*cell, *last, round))
    {
      ++last;
    }
    for (batches.clear(); cell != last; cell += batches.back().count)
    {
      drawCandidates(tree, cell, last, batches.emplace_back());
    }
    for (GapBatch& batch : batches)
    {
      readEllipses(tree.metric(), batch);
    }
    index.find(boundsOf(batches), 1, hits);
    for (GapBatch& batch : batches)
    {
      testCandidates(batch, hits, samples, inverses);
      const unsigned undecided = flagged(batch, [&](int i) HWY_ATTR {
        return (1 - batch.held[i]) | ((batch.open[i] != 0 ? 1 : 0) & (1 - batch.blocked[i]));
      });
      forBits(undecided, [&](int i) HWY_ATTR {
        const Dart dart({batch.x[i], batch.y[i], batch.metric(i)}, batch.rank[i]);
        if (batch.held[i] == 0 || !tryDart(dart, hits, samples, tree.metric(), found.darts))
        {
          // Beside a border or a hole no test rules a quarter out. Keeping all four in every round
          // would multiply such cells too fast, so only two diagonal ones stay.
          const int diagonal = ((batch.column[i] ^ batch.row[i]) & 1) != 0 ? 6 : 9;
          batch.open[i] = (batch.held[i] != 0 ? batch.open[i] : 15) & diagonal;
        }
      });
      addQuarters(batch, quarters);
    }
  }
  found.cells = timely(tree, quarters);
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(tryCells);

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
  UnsetVector<ScaledInverse> inverses(samples.size());
  execution.aside().forItems(sizeOf(samples), grain,
                             [&](Index i) { inverses[i] = ScaledInverse::of(samples[i].g); });
  DartRound found(runs.size());
  const auto kernel = HWY_DYNAMIC_DISPATCH(tryCells);
  execution.forEach(sizeOf(runs), [&](Index i) {
    kernel(tree, samples, inverses.data(), index, round, runs[i].first, runs[i].second, found[i]);
  });
  return found;
}

} // namespace ft::packing
#endif
