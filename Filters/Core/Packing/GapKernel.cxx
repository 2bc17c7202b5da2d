#include "Core/Packing/GapKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Packing/GapKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// The loops over a batch are plain, and the compiler makes vectors of them for each target.
HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

/// The inverse of an ellipse's metric over its mean radius. The sum of two of these, times the sum
/// of the radii, closely bounds the centres at which the two would overlap.
struct ScaledInverse
{
  float radius;
  float xx;
  float yy;
  float xy;
};

HWY_INLINE ScaledInverse scaledInverse(const Metric& g)
{
  const float squared = 1 / std::sqrt(static_cast<float>(g.determinant()));
  const float radius = std::sqrt(squared);
  return {radius, g.yy * squared * radius, g.xx * squared * radius, -g.xy * squared * radius};
}

HWY_INLINE float larger(float a, float b) { return a < b ? b : a; }

Rect measureCandidates(std::vector<GapBatch>& batches)
{
  std::array<GapBatch::Each<double>, 4> reach;
  for (GapBatch::Each<double>& side : reach)
  {
    side.fill(std::numeric_limits<double>::lowest());
  }
  for (GapBatch& batch : batches)
  {
#pragma GCC unroll 1
    for (int i = 0; i < GapBatch::size; ++i)
    {
      const Ellipse e(batch.x[i], batch.y[i], {batch.xx[i], batch.yy[i], batch.xy[i]});
      batch.halfWidth[i] = e.halfWidth;
      batch.halfHeight[i] = e.halfHeight;
      const auto widen = [i](GapBatch::Each<double>& side, double to) HWY_ATTR {
        const double known = side[i];
        side[i] = known < to ? to : known;
      };
      widen(reach[0], clearance * e.halfWidth - e.x);
      widen(reach[1], clearance * e.halfHeight - e.y);
      widen(reach[2], clearance * e.halfWidth + e.x);
      widen(reach[3], clearance * e.halfHeight + e.y);
    }
  }
  const auto farthest = [&](int side) {
    return *std::max_element(reach[side].begin(), reach[side].end());
  };
  return Rect::between(-farthest(0), -farthest(1), farthest(2), farthest(3));
}

void findOpenQuarters(std::vector<GapBatch>& batches, const std::vector<BoxTree::Hit>& hits,
                      const Ellipses& samples)
{
  std::vector<ScaledInverse> inverses(hits.size());
  for (std::size_t k = 0; k < hits.size(); ++k)
  {
    inverses[k] = scaledInverse(samples[hits[k].index].g);
  }
  for (GapBatch& batch : batches)
  {
    std::array<GapBatch::Each<float>, 4> own;
#pragma GCC unroll 1
    for (int i = 0; i < GapBatch::size; ++i)
    {
      const ScaledInverse b = scaledInverse({batch.xx[i], batch.yy[i], batch.xy[i]});
      own[0][i] = b.radius;
      own[1][i] = b.xx;
      own[2][i] = b.yy;
      own[3][i] = b.xy;
      batch.open[i] = 15;
    }
    for (std::size_t k = 0; k < hits.size(); ++k)
    {
      const BoxTree::Hit hit = hits[k];
      const ScaledInverse a = inverses[k];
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
        const auto blocked = [&](float x, float y, unsigned bit) HWY_ATTR {
          return larger(larger(form(x, y), form(x + half, y)),
                        larger(form(x, y + half), form(x + half, y + half))) < limit
                     ? bit
                     : 0;
        };
        const auto x = static_cast<float>(batch.left[i] - hit.x);
        const auto y = static_cast<float>(batch.bottom[i] - hit.y);
        const unsigned closed = blocked(x, y, 1) | blocked(x + half, y, 2) |
                                blocked(x, y + half, 4) | blocked(x + half, y + half, 8);
        batch.open[i] &=
            boxesMeet(hit, batch.x[i], batch.y[i], batch.halfWidth[i], batch.halfHeight[i])
                ? ~closed
                : 15;
      }
    }
  }
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(measureCandidates);
HWY_EXPORT(findOpenQuarters);

Rect measureCandidates(std::vector<GapBatch>& batches)
{
  return HWY_DYNAMIC_DISPATCH(measureCandidates)(batches);
}

void findOpenQuarters(std::vector<GapBatch>& batches, const std::vector<BoxTree::Hit>& hits,
                      const Ellipses& samples)
{
  HWY_DYNAMIC_DISPATCH(findOpenQuarters)(batches, hits, samples);
}

} // namespace ft::packing
#endif
