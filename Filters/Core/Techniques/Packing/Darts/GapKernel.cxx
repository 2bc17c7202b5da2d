#include "Core/Techniques/Packing/Darts/GapKernel.h"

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

template <class T> using Each = GapBatch::Each<T>;

/// A bit for each candidate whose box meets that of a hit.
HWY_INLINE unsigned meeting(const GapBatch& batch, const BoxTree::Hit& hit)
{
  unsigned bits = 0;
  for (int i = 0; i < GapBatch::size; i += static_cast<int>(hn::Lanes(doubles)))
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
  for (int i = 0; i < GapBatch::size; ++i)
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
  for (int i = 0; i < GapBatch::size; ++i)
  {
    const Contact contact(batch.metric(i), {g[0][i], g[1][i], g[2][i]},
                          (centre[0][i] - batch.x[i]) * (1 / clearance),
                          (centre[1][i] - batch.y[i]) * (1 / clearance));
    batch.blocked[i] &= (contact.apartAtOne() ? 0 : 1) * (contact.apartAtPeak() ? 0 : 1);
  }
}

} // namespace

void drawCandidates(const Quadtree& tree, GapBatch& batch)
{
  const CandidateDraw draw = tree.draw();
  const double width = tree.metric().domain().size[0];
  const double height = tree.metric().domain().size[1];
  const Raster<float>& values = tree.metric().grid().values;
  const Index columns = values.box().size(0);
  Each<Index> offsets;
#pragma GCC unroll 1
  for (int i = 0; i < GapBatch::size; ++i)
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

void readEllipses(const MetricField& metric, GapBatch& batch)
{
  for (int i = 0; i < GapBatch::size; ++i)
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
  for (int i = 0; i < GapBatch::size; ++i)
  {
    const Ellipse ellipse(0, 0, batch.metric(i));
    batch.halfWidth[i] = ellipse.halfWidth;
    batch.halfHeight[i] = ellipse.halfHeight;
  }
}

Rect boundsOf(const GapBatch* batches, Index count)
{
  std::array<Doubles, 4> reach;
  reach.fill(wide(std::numeric_limits<double>::lowest()));
  for (const GapBatch* batch = batches; batch != batches + count; ++batch)
  {
    for (int i = 0; i < GapBatch::size; i += static_cast<int>(hn::Lanes(doubles)))
    {
      const Doubles x = hn::LoadU(doubles, &batch->x[i]);
      const Doubles y = hn::LoadU(doubles, &batch->y[i]);
      const Doubles halfWidth = wide(clearance) * widened(&batch->halfWidth[i]);
      const Doubles halfHeight = wide(clearance) * widened(&batch->halfHeight[i]);
      reach = {hn::Max(reach[0], halfWidth - x), hn::Max(reach[1], halfHeight - y),
               hn::Max(reach[2], halfWidth + x), hn::Max(reach[3], halfHeight + y)};
    }
  }
  const auto farthest = [&](int side)
                            HWY_ATTR { return hn::GetLane(hn::MaxOfLanes(doubles, reach[side])); };
  return Rect::between(-farthest(0), -farthest(1), farthest(2), farthest(3));
}

void testCandidates(GapBatch& batch, const BoxTree::Hits& hits, const Obstacles& obstacles)
{
  std::array<Each<float>, 4> own;
  // Where each candidate lies in its cell, and the sample that most likely overlaps it.
  std::array<Each<float>, 2> within;
  Each<int> suspects;
#pragma GCC unroll 1
  for (int i = 0; i < GapBatch::size; ++i)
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
      const ScaledInverse a = obstacles.inverses[hit.index];
#pragma GCC unroll 1
      for (int i = 0; i < GapBatch::size; ++i)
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
    testSuspects(batch, suspects, hits, obstacles.samples);
  }
}

Index keepTimely(const Quadtree& tree, double latest, Cell* cells, Index count)
{
  const CandidateDraw draw = tree.draw();
  const AreaPyramid areas = tree.areas();
  constexpr Index together = 256;
  Index kept = 0;
  for (Index first = 0; first < count; first += together)
  {
    const Index size = std::min(together, count - first);
    std::array<double, together> ranks;
    std::array<int, together> entries;
    for (Index i = 0; i < size; ++i)
    {
      const Cell cell{cells[first + i].x, cells[first + i].y, cells[first + i].level};
      ranks[i] = draw.candidate(cell).rank;
      entries[i] = areas.entryOf(cell, draw.side(cell));
    }
    for (Index i = 0; i < size; ++i)
    {
      cells[kept] = cells[first + i];
      kept += ranks[i] * areas.entries[entries[i]] <= latest ? 1 : 0;
    }
  }
  return kept;
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(drawCandidates);
HWY_EXPORT(readEllipses);
HWY_EXPORT(boundsOf);
HWY_EXPORT(testCandidates);
HWY_EXPORT(keepTimely);

void drawCandidates(const Quadtree& tree, GapBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(drawCandidates)(tree, batch);
}

void readEllipses(const MetricField& metric, GapBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(readEllipses)(metric, batch);
}

Rect boundsOf(const GapBatch* batches, Index count)
{
  return HWY_DYNAMIC_DISPATCH(boundsOf)(batches, count);
}

void testCandidates(GapBatch& batch, const BoxTree::Hits& hits, const Obstacles& obstacles)
{
  HWY_DYNAMIC_DISPATCH(testCandidates)(batch, hits, obstacles);
}

Index keepTimely(const Quadtree& tree, double latest, Cell* cells, Index count)
{
  return HWY_DYNAMIC_DISPATCH(keepTimely)(tree, latest, cells, count);
}

} // namespace ft::packing
#endif
