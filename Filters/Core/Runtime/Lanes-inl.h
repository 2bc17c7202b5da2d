// What all vector kernels share; included once per Highway target.
#if defined(FT_FIELD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_FIELD_LANES_INL_H
#undef FT_FIELD_LANES_INL_H
#else
#define FT_FIELD_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;
/// Kernels work on multiples of 16 values, so that results do not depend on the vectors' width.
constexpr hn::CappedTag<float, 16> floats;
constexpr hn::CappedTag<std::int32_t, 16> ints;
using Floats = decltype(hn::Zero(floats));
using Ints = decltype(hn::Zero(ints));
using Flags = decltype(hn::FirstN(floats, 0));

HWY_INLINE int laneCount() { return static_cast<int>(hn::Lanes(floats)); }
HWY_INLINE Floats all(float value) { return hn::Set(floats, value); }
HWY_INLINE Floats load(const float* from) { return hn::LoadU(floats, from); }
HWY_INLINE void store(Floats values, float* to) { hn::StoreU(values, floats, to); }
HWY_INLINE Floats gather(const float* base, Ints at) { return hn::GatherIndex(floats, base, at); }
HWY_INLINE Ints toInts(Floats values) { return hn::ConvertTo(ints, values); }
HWY_INLINE Flags everyLane() { return hn::FirstN(floats, 16); }
HWY_INLINE float largest(Floats values) { return hn::GetLane(hn::MaxOfLanes(floats, values)); }
HWY_INLINE float smallest(Floats values) { return hn::GetLane(hn::MinOfLanes(floats, values)); }
HWY_INLINE Floats clamp(Floats x, Floats low, Floats high)
{
  return hn::Min(hn::Max(x, low), high);
}
HWY_INLINE Floats saturate(Floats x) { return clamp(x, all(0), all(1)); }
HWY_INLINE Floats mix(Floats from, Floats to, Floats share) { return from + share * (to - from); }

constexpr hn::CappedTag<double, 8> doubles;
using Doubles = decltype(hn::Zero(doubles));

HWY_INLINE Doubles wide(double value) { return hn::Set(doubles, value); }
HWY_INLINE Doubles widened(const float* from)
{
  return hn::PromoteTo(doubles, hn::LoadU(hn::Rebind<float, decltype(doubles)>(), from));
}

#if HWY_TARGET != HWY_SCALAR
/// The four floats at `base + at[0]`, those at `base + at[4]`, and so on.
template <class D, class Offset>
HWY_INLINE auto loadBlocks(D d, const float* base, const Offset* at)
{
  if constexpr (hn::MaxLanes(D()) == 4)
  {
    return hn::LoadU(d, base + *at);
  }
  else
  {
    const hn::Half<D> half;
    return hn::Combine(d, loadBlocks(half, base, at + hn::MaxLanes(half)),
                       loadBlocks(half, base, at));
  }
}
#endif

struct Four
{
  Floats a, b, c, d;
};

/// Makes later reads go to memory. The compiler would pick each from a register, which is slower.
template <class Values> HWY_INLINE void keepInMemory([[maybe_unused]] Values& values)
{
#ifdef __GNUC__
  asm("" : "+m"(values));
#endif
}

/// One offset for each lane, in memory.
struct Offsets
{
  HWY_INLINE explicit Offsets(Ints offsets)
  {
    hn::StoreU(offsets, ints, values.data());
    keepInMemory(values);
  }

  std::array<std::int32_t, 16> values;
};

/// For each lane, the four floats from `base + at[lane]` on. It costs less than a single gather().
template <class Offset> HWY_INLINE Four gatherFour(const float* base, const Offset* at)
{
#if HWY_TARGET == HWY_SCALAR
  base += *at;
  return {load(base), load(base + 1), load(base + 2), load(base + 3)};
#else
  const Four rows{loadBlocks(floats, base, at), loadBlocks(floats, base, at + 1),
                  loadBlocks(floats, base, at + 2), loadBlocks(floats, base, at + 3)};
  const Four mixed{
      hn::InterleaveLower(floats, rows.a, rows.c), hn::InterleaveLower(floats, rows.b, rows.d),
      hn::InterleaveUpper(floats, rows.a, rows.c), hn::InterleaveUpper(floats, rows.b, rows.d)};
  return {
      hn::InterleaveLower(floats, mixed.a, mixed.b), hn::InterleaveUpper(floats, mixed.a, mixed.b),
      hn::InterleaveLower(floats, mixed.c, mixed.d), hn::InterleaveUpper(floats, mixed.c, mixed.d)};
#endif
}

HWY_INLINE Four gatherFour(const float* base, const Offsets& offsets)
{
  return gatherFour(base, offsets.values.data());
}

/// A bit for each lane that is set, from the lowest on.
template <class Mask, class D = decltype(floats)> HWY_INLINE unsigned bitsOf(Mask flags, D d = {})
{
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(d, flags, bits.data());
  return bits[0] | unsigned{bits[1]} << 8;
}

/// Calls `visit(place)` for the bits that are set, from the lowest on.
template <class Visit> HWY_INLINE void forBits(unsigned bits, const Visit& visit)
{
  for (; bits != 0; bits &= bits - 1)
  {
    visit(static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero32(bits)));
  }
}

template <class Visit> HWY_INLINE void forLanes(Flags flags, const Visit& visit)
{
  forBits(bitsOf(flags), visit);
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
