// Gathers from a Window; included once per Highway target.
#if defined(FT_CONVOLUTION_LOOKUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_CONVOLUTION_LOOKUP_INL_H
#undef FT_CONVOLUTION_LOOKUP_INL_H
#else
#define FT_CONVOLUTION_LOOKUP_INL_H
#endif

#include "Core/Convolution/VectorKernels.h"
#include "Core/Field/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::lic::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

HWY_INLINE Flags isNumber(Floats values) { return hn::Eq(values, values); }

/// One vector per lane. In a plane, z is carried along unused.
template <int Dimension> struct Vectors
{
  HWY_INLINE Floats dot(const Vectors& other) const
  {
    const Floats planar = x * other.x + y * other.y;
    return Dimension == 3 ? planar + z * other.z : planar;
  }

  HWY_INLINE Vectors times(Floats factor) const { return {x * factor, y * factor, z * factor}; }
  HWY_INLINE Vectors plus(const Vectors& other) const
  {
    return {x + other.x, y + other.y, z + other.z};
  }
  HWY_INLINE Vectors floor() const { return {hn::Floor(x), hn::Floor(y), hn::Floor(z)}; }
  HWY_INLINE Vectors round() const { return {hn::Round(x), hn::Round(y), hn::Round(z)}; }

  HWY_INLINE Vectors where(Flags chosen, const Vectors& otherwise) const
  {
    return {hn::IfThenElse(chosen, x, otherwise.x), hn::IfThenElse(chosen, y, otherwise.y),
            hn::IfThenElse(chosen, z, otherwise.z)};
  }

  /// Turned round where they oppose `heading`.
  HWY_INLINE Vectors along(const Vectors& heading) const
  {
    return times(hn::IfThenElse(dot(heading) < all(0), all(-1), all(1)));
  }

  Floats x;
  Floats y;
  Floats z;
};

template <int Dimension> struct Lookup
{
  explicit Lookup(const Window& window)
    : xy(window.directionXY.data()), z(window.directionZ.data()), texture(window.texture.data()),
      row(window.box.size(0)), layer(row * window.box.size(1)), plane(window.box.count())
  {
  }

  /// The offsets in the window's storage of whole-numbered positions or moves.
  HWY_INLINE Ints offsetOf(const Vectors<Dimension>& cell) const
  {
    const Ints planar = toInts(cell.x) + toInts(cell.y) * hn::Set(ints, row);
    return Dimension == 3 ? planar + toInts(cell.z) * hn::Set(ints, layer) : planar;
  }

  /// The directions stored at `offsets`, with length Window::directionUnit.
  HWY_INLINE Vectors<Dimension> direction(Ints offsets) const
  {
    return unpacked(hn::GatherIndex(ints, xy, offsets),
                    Dimension == 3 ? gather(z, offsets) : all(0));
  }

  /// In a plane, those and their right-hand neighbours.
  HWY_INLINE void directionPairs(Ints offsets, Vectors<Dimension>& left,
                                 Vectors<Dimension>& right) const
  {
#if HWY_TARGET == HWY_SCALAR
    left = direction(offsets);
    right = direction(offsets + hn::Set(ints, 1));
#else
    // A gather costs by the element, whatever its width.
    const hn::Repartition<std::int64_t, decltype(ints)> wide;
    const hn::Half<decltype(ints)> half;
    const auto* pairs = reinterpret_cast<const std::int64_t*>(xy);
    const Ints bytes = hn::ShiftLeft<2>(offsets);
    const Ints low = hn::BitCast(
        ints, hn::GatherOffset(wide, pairs, hn::PromoteTo(wide, hn::LowerHalf(half, bytes))));
    const Ints high = hn::BitCast(
        ints, hn::GatherOffset(wide, pairs, hn::PromoteTo(wide, hn::UpperHalf(half, bytes))));
    left = unpacked(hn::ConcatEven(ints, high, low), all(0));
    right = unpacked(hn::ConcatOdd(ints, high, low), all(0));
#endif
  }

  static HWY_INLINE Vectors<Dimension> unpacked(Ints packed, Floats rise)
  {
    return {hn::ConvertTo(floats, hn::ShiftRight<16>(hn::ShiftLeft<16>(packed))),
            hn::ConvertTo(floats, hn::ShiftRight<16>(packed)), rise};
  }

  HWY_INLINE Vectors<Dimension> unitDirection(Ints offsets) const
  {
    return direction(offsets).times(all(1 / Window::directionUnit));
  }

  HWY_INLINE Floats channel(int index, Ints offsets) const
  {
    return gather(texture + index * plane, offsets);
  }

  const std::int32_t* xy;
  const float* z;
  const float* texture;
  int row;
  int layer;
  Index plane;
};

} // namespace ft::lic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
