#include "Core/Resample/VectorKernel.h"

#include <cfloat>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Resample/VectorKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

/// A part across the plane counts as dropped if it exceeds this share of the part in the plane.
constexpr double droppedShare = 0.05;
/// If the part in the plane is below this share of the other, it is rounding error.
constexpr double roundingShare = 1e-6;

/// Splits as many whole vectors of `d` as there are from pixel `i` on, and moves `i` past them.
template <int Components, int Dimension, class D>
HWY_INLINE bool splitLanes(D d, VectorRow row, Axes axes, Index& i)
{
  const hn::Rebind<float, D> narrow;
  const auto lanes = static_cast<Index>(hn::Lanes(d));
  const auto zero = hn::Zero(d);
  auto projected = hn::FirstN(d, 0);
  for (; i + lanes <= row.length; i += lanes)
  {
    auto a = zero;
    auto b = zero;
    auto c = zero;
    if constexpr (Components == 2)
    {
      hn::LoadInterleaved2(d, row.tuples + 2 * i, a, b);
    }
    else
    {
      hn::LoadInterleaved3(d, row.tuples + 3 * i, a, b, c);
    }
    // Vectors whose squares would be out of range are scaled, by a power of two.
    const auto rough = hn::Abs(a) + hn::Abs(b) + hn::Abs(c);
    const auto huge = rough > hn::Set(d, 1e100);
    const auto tiny = rough < hn::Set(d, 1e-100);
    const auto scale = hn::IfThenElse(huge, hn::Set(d, 0x1p-600),
                                      hn::IfThenElse(tiny, hn::Set(d, 0x1p600), hn::Set(d, 1)));
    // Without data these are all NaN, and fail each comparison.
    const auto along = [&](const Vec3& axis) HWY_ATTR {
      return scale * (hn::Set(d, axis.x) * a + hn::Set(d, axis.y) * b + hn::Set(d, axis.z) * c);
    };
    const auto x = along(axes[0]);
    const auto y = along(axes[1]);
    const auto z = along(axes[2]);
    const auto size = hn::Sqrt(Dimension == 3 ? x * x + y * y + z * z : x * x + y * y);
    const auto across = Dimension == 3 ? zero : hn::Abs(z);
    projected = hn::Or(projected, across > hn::Set(d, droppedShare) * size);

    const auto points =
        hn::And(size > hn::Set(d, roundingShare) * across, size <= hn::Set(d, DBL_MAX));
    const auto toFloats = [&](decltype(zero) value) HWY_ATTR {
      return hn::DemoteTo(narrow, hn::IfThenElseZero(points, value));
    };
    const auto inverse = hn::Set(d, 1) / size;
    if constexpr (Dimension == 3)
    {
      hn::StoreInterleaved3(toFloats(inverse * x), toFloats(inverse * y), toFloats(inverse * z),
                            narrow, row.direction + 3 * i);
    }
    else
    {
      hn::StoreInterleaved2(toFloats(inverse * x), toFloats(inverse * y), narrow,
                            row.direction + 2 * i);
    }
    const auto largest = hn::Set(d, FLT_MAX);
    const auto length = hn::IfThenElse(huge, largest, hn::IfThenZeroElse(tiny, size));
    hn::StoreU(toFloats(hn::Min(length, largest)), narrow, row.magnitude + i);
  }
  return !hn::AllFalse(d, projected);
}

template <int Components, int Dimension> bool split(VectorRow row, const Axes& axes)
{
  for (Index i = 0; i < row.length; ++i)
  {
    row.valid[i] = std::isfinite(row.tuples[Components * i]) ? 1 : 0;
  }
  Index done = 0;
  const bool projected =
      splitLanes<Components, Dimension>(hn::ScalableTag<double>(), row, axes, done);
  return splitLanes<Components, Dimension>(hn::CappedTag<double, 1>(), row, axes, done) ||
         projected;
}

bool splitVectors(const VectorRow& row, const Axes& axes)
{
  const bool planar = row.dimension == 2;
  return (row.components == 2 ? (planar ? split<2, 2> : split<2, 3>)
                              : (planar ? split<3, 2> : split<3, 3>))(row, axes);
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(splitVectors);

bool splitVectors(const VectorRow& row, const Axes& axes)
{
  return HWY_DYNAMIC_DISPATCH(splitVectors)(row, axes);
}

} // namespace ft
#endif
