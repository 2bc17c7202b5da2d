// Gathers from a Window; included once per Highway target.
#if defined(FT_CONVOLUTION_LOOKUP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FT_CONVOLUTION_LOOKUP_INL_H
#undef FT_CONVOLUTION_LOOKUP_INL_H
#else
#define FT_CONVOLUTION_LOOKUP_INL_H
#endif

#include "Core/Runtime/Lanes-inl.h"
#include "Core/Techniques/Convolution/VectorKernels.h"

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
    : cells(reinterpret_cast<const float*>(window.cells.data())), z(window.directionZ.data()),
      colors(window.colors.data()), row(window.box.size(0)), layer(row * window.box.size(1)),
      plane(window.box.count())
  {
  }

  /// The offsets in the window's storage of whole-numbered positions or moves.
  HWY_INLINE Ints offsetOf(const Vectors<Dimension>& cell) const
  {
    if constexpr (Dimension == 2)
    {
      // A plane's window has under 2^24 cells, so floats count them exactly, and sooner.
      return toInts(cell.x + cell.y * all(static_cast<float>(row)));
    }
    return toInts(cell.x) + toInts(cell.y) * hn::Set(ints, row) +
           toInts(cell.z) * hn::Set(ints, layer);
  }

  /// The directions stored at `offsets`, with length Window::directionUnit.
  HWY_INLINE Vectors<Dimension> direction(Ints offsets) const
  {
    return unpacked(gather(cells, offsets + offsets), Dimension == 3 ? gather(z, offsets) : all(0));
  }

  struct Cells
  {
    Vectors<Dimension> unitDirection;
    Floats tone;
  };

  HWY_INLINE Cells cellsAt(Ints offsets) const
  {
    const Four pair = gatherFour(cells, Offsets(offsets + offsets));
    return {unpacked(pair.a, Dimension == 3 ? gather(z, offsets) : all(0))
                .times(all(1 / Window::directionUnit)),
            pair.b};
  }

  static HWY_INLINE Vectors<Dimension> unpacked(Floats xy, Floats rise)
  {
    const Ints packed = hn::BitCast(ints, xy);
    return {hn::ConvertTo(floats, hn::ShiftRight<16>(hn::ShiftLeft<16>(packed))),
            hn::ConvertTo(floats, hn::ShiftRight<16>(packed)), rise};
  }

  HWY_INLINE Floats channel(int index, Ints offsets) const
  {
    return index == 0 ? gather(cells + 1, offsets + offsets)
                      : gather(colors + (index - 1) * plane, offsets);
  }

  const float* cells;
  const float* z;
  const float* colors;
  int row;
  int layer;
  Index plane;
};

} // namespace ft::lic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
