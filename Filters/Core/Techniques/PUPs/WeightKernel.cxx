#include "Core/Techniques/PUPs/WeightKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/PUPs/WeightKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::pups::HWY_NAMESPACE
{
namespace
{

using namespace ft::HWY_NAMESPACE;

/// The least weight inside a support, so that underflow leaves no pixel without a point.
constexpr float leastWeight = 1e-30F;

/// The base-2 logarithm of positive, normal numbers. Highway's own functions fuse operations, so
/// their bits would differ between instruction sets.
HWY_INLINE Floats log2Of(Floats x)
{
  // Splits off the power of two that leaves a mantissa between the square roots of 1/2 and 2.
  const auto bits = hn::BitCast(ints, x);
  const auto exponent = hn::ShiftRight<23>(hn::Sub(bits, hn::Set(ints, 0x3F3504F3)));
  const Floats mantissa = hn::BitCast(floats, hn::Sub(bits, hn::ShiftLeft<23>(exponent)));
  const Floats s = (mantissa - all(1)) / (mantissa + all(1));
  const Floats s2 = s * s;
  const Floats series =
      all(2.88539008F) + s2 * (all(0.961796694F) + s2 * (all(0.577078016F) + s2 * all(0.4121986F)));
  return hn::ConvertTo(floats, exponent) + s * series;
}

/// 2 to the power x, for x between -126 and 0.
HWY_INLINE Floats exp2Of(Floats x)
{
  const auto whole = toInts(x - all(0.5F));
  const Floats t = (x - hn::ConvertTo(floats, whole)) * all(0.693147181F);
  Floats series = all(1.0F / 720);
  for (const float term : {1.0F / 120, 1.0F / 24, 1.0F / 6, 0.5F, 1.0F, 1.0F})
  {
    series = series * t + all(term);
  }
  return hn::BitCast(floats, hn::Add(hn::BitCast(ints, series), hn::ShiftLeft<23>(whole)));
}

/// Shifts a positive weight towards the point's orientation (eq. 4).
HWY_INLINE Floats shifted(const Weight& weight, Floats plain, Floats dx, Floats dy)
{
  const Floats distance = hn::Sqrt(hn::Max(dx * dx + dy * dy, all(1e-20F)));
  Floats eta = (dx * all(weight.orientationX) + dy * all(weight.orientationY)) / distance;
  if (weight.undirected)
  {
    eta = all(2) * eta * eta - all(1);
  }
  const Floats k = hn::Min(hn::Max(eta * all(weight.strength), all(-0.999999F)), all(1));
  const Floats exponent = hn::IfThenElse(k < all(0), all(1) / (all(1) + k), all(1) - k);
  return exp2Of(hn::Max(exponent * log2Of(plain), all(-100)));
}

/// The weight at offsets from the control point.
HWY_INLINE Floats weightAt(const Weight& weight, Floats dx, Floats dy)
{
  Floats product = all(1);
  Floats furthest = all(0);
  for (const auto& axis : weight.axes)
  {
    const Floats p = hn::Max(dx * all(axis[0]) + dy * all(axis[1]), all(0));
    furthest = hn::Max(furthest, p);
    const Floats rest = all(1) - hn::Min(p, all(1));
    product = product * (rest * rest * (all(3) - (rest + rest)));
  }
  // Eq. 4 would magnify a rounding error at the end of an axis, where a neighbour lies.
  const auto inside = furthest < all(0.99999F);
  product = hn::Max(product, all(leastWeight));
  if (weight.strength != 0 && !hn::AllFalse(floats, inside))
  {
    product = shifted(weight, product, dx, dy);
  }
  return hn::IfThenElseZero(inside, product);
}

/// Calls `use(pixel, weights)` for the vectors of the runs that overlap the span.
template <class Use> HWY_INLINE void forSpan(const Weight& weight, const Use& use)
{
  const PixelRect span = weight.span;
  const int end = (span.endX + runLength - 1) / runLength * runLength;
  for (int x = span.beginX / runLength * runLength; x < end; x += laneCount())
  {
    const Floats dx = hn::Iota(floats, x) + all(weight.offsetX);
    for (int y = span.beginY; y < span.endY; ++y)
    {
      use(y * tileSide + x, weightAt(weight, dx, all(static_cast<float>(y) + weight.offsetY)));
    }
  }
}

HWY_INLINE void enter(Floats weights, int point, int sample, HighestWeights& highest)
{
  float* best = highest.weights.data() + sample;
  std::int32_t* winners = highest.winners.data() + sample;
  const Floats rivals = load(best);
  const auto wins = hn::RebindMask(ints, weights > rivals);
  store(hn::Max(weights, rivals), best);
  hn::StoreU(hn::IfThenElse(wins, hn::Set(ints, point), hn::LoadU(ints, winners)), ints, winners);
}

/// Whether `point` has won a pixel or one of its eight neighbours.
HWY_INLINE bool winsAround(const std::int32_t* winner, int point)
{
  int wins = 0;
  for (const std::int32_t* row : {winner - tileSide, winner, winner + tileSide})
  {
    wins += (row[-1] == point ? 1 : 0) + (row[0] == point ? 1 : 0) + (row[1] == point ? 1 : 0);
  }
  return wins > 0;
}

} // namespace

void accumulate(const Weight& weight, const float* value, int channels, float* planes)
{
  forSpan(weight, [&](int pixel, Floats weights) HWY_ATTR {
    for (int plane = 0; plane <= channels; ++plane)
    {
      float* sums = planes + plane * tilePixels + pixel;
      const Floats term = plane == 0 ? weights : weights * all(value[plane - 1]);
      store(load(sums) + term, sums);
    }
  });
}

void compete(const Weight& weight, int point, HighestWeights& pixels)
{
  forSpan(weight,
          [&](int pixel, Floats weights) HWY_ATTR { enter(weights, point, pixel, pixels); });
}

void competeWithin(const Weight& weight, int point, const PixelList& list,
                   const std::int32_t* winners, HighestWeights& samples)
{
  // No two samples share a row or a column, so that straight borders show 16 shades.
  constexpr std::array<float, runLength> rows{2, 7, 12, 1, 6, 11, 0, 5, 10, 15, 4, 9, 14, 3, 8, 13};
  const PixelRect span = weight.span;
  for (int lane = 0; lane < runLength; lane += laneCount())
  {
    const auto within = [](Floats index, float offset)
                            HWY_ATTR { return (index - all(7.5F)) * all(0.0625F) + all(offset); };
    const Floats dx = within(hn::Iota(floats, lane), weight.offsetX);
    const Floats dy = within(load(rows.data() + lane), weight.offsetY);
    for (int y = span.beginY; y < span.endY; ++y)
    {
      const std::uint16_t* before = list.before.data() + y * tileSide;
      for (int i = before[span.beginX]; i < before[span.endX]; ++i)
      {
        if (!winners || winsAround(winners + y * tileSide + list.columns[i], point))
        {
          enter(weightAt(weight, dx + all(list.columns[i]), dy + all(static_cast<float>(y))), point,
                i * runLength + lane, samples);
        }
      }
    }
  }
}

} // namespace ft::pups::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::pups
{

HWY_EXPORT(accumulate);
HWY_EXPORT(compete);
HWY_EXPORT(competeWithin);

void accumulate(const Weight& weight, const float* value, int channels, float* planes)
{
  HWY_DYNAMIC_DISPATCH(accumulate)(weight, value, channels, planes);
}

void compete(const Weight& weight, int point, HighestWeights& pixels)
{
  HWY_DYNAMIC_DISPATCH(compete)(weight, point, pixels);
}

void competeWithin(const Weight& weight, int point, const PixelList& list,
                   const std::int32_t* winners, HighestWeights& samples)
{
  HWY_DYNAMIC_DISPATCH(competeWithin)(weight, point, list, winners, samples);
}

} // namespace ft::pups
#endif
