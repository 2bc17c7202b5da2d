// What all vector kernels share; included once per Highway target.
#if defined(FT_FIELD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_FIELD_LANES_INL_H
#undef FT_FIELD_LANES_INL_H
#else
#define FT_FIELD_LANES_INL_H
#endif

#include <hwy/highway.h>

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

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
