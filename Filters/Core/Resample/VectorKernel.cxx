#include "Core/Resample/VectorKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Resample/VectorKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

/// Splits as many whole vectors of `d` as there are from pixel `i` on, and moves `i` past them.
template <int Components, int Dimension, class D>
HWY_INLINE void splitLanes(D d, VectorRow row, Axes planar, Axes axes, Index& i, SplitRow& found)
{
  const hn::Rebind<float, D> narrow;
  const auto lanes = static_cast<Index>(hn::Lanes(d));
  const auto zero = hn::Zero(d);
  auto extreme = hn::FirstN(d, 0);
  auto projected = extreme;
  for (; i + lanes <= row.length; i += lanes)
  {
    auto a = zero;
    auto b = zero;
    auto c = zero;
    if constexpr (Components == 2)
    {
      auto first = zero;
      auto second = zero;
      hn::LoadInterleaved2(d, row.tuples + 2 * i, first, second);
      a = first * hn::Set(d, planar[0].x) + second * hn::Set(d, planar[1].x);
      b = first * hn::Set(d, planar[0].y) + second * hn::Set(d, planar[1].y);
      c = first * hn::Set(d, planar[0].z) + second * hn::Set(d, planar[1].z);
    }
    else
    {
      hn::LoadInterleaved3(d, row.tuples + 3 * i, a, b, c);
    }
    // Without data these are all NaN, and fail each comparison.
    const auto x =
        hn::Set(d, axes[0].x) * a + hn::Set(d, axes[0].y) * b + hn::Set(d, axes[0].z) * c;
    const auto y =
        hn::Set(d, axes[1].x) * a + hn::Set(d, axes[1].y) * b + hn::Set(d, axes[1].z) * c;
    const auto z =
        hn::Set(d, axes[2].x) * a + hn::Set(d, axes[2].y) * b + hn::Set(d, axes[2].z) * c;
    const auto squared = x * x + y * y + z * z;
    const auto size = hn::Sqrt(Dimension == 3 ? squared : x * x + y * y);
    const auto across = Dimension == 3 ? zero : hn::Abs(z);
    const auto usual =
        hn::And(squared < hn::Set(d, 1e70),
                hn::Or(squared > hn::Set(d, 1e-280), hn::Abs(x) + hn::Abs(y) + hn::Abs(z) == zero));
    extreme = hn::Or(extreme, hn::AndNot(usual, hn::Eq(a, a)));
    projected = hn::Or(projected, across > hn::Set(d, droppedShare) * size);

    const auto points = size > hn::Set(d, roundingShare) * across;
    const auto inverse = hn::Set(d, 1) / size;
    const auto unitX = hn::DemoteTo(narrow, hn::IfThenElseZero(points, inverse * x));
    const auto unitY = hn::DemoteTo(narrow, hn::IfThenElseZero(points, inverse * y));
    if constexpr (Dimension == 3)
    {
      hn::StoreInterleaved3(unitX, unitY,
                            hn::DemoteTo(narrow, hn::IfThenElseZero(points, inverse * z)), narrow,
                            row.direction + 3 * i);
    }
    else
    {
      hn::StoreInterleaved2(unitX, unitY, narrow, row.direction + 2 * i);
    }
    hn::StoreU(hn::DemoteTo(narrow, hn::IfThenElseZero(points, size)), narrow, row.magnitude + i);
  }
  found.extreme |= !hn::AllFalse(d, extreme);
  found.projected |= !hn::AllFalse(d, projected);
}

template <int Components, int Dimension>
SplitRow split(VectorRow row, const Axes& planar, const Axes& axes)
{
  for (Index i = 0; i < row.length; ++i)
  {
    row.valid[i] = std::isnan(row.tuples[Components * i]) ? 0 : 1;
  }
  SplitRow found;
  Index done = 0;
  splitLanes<Components, Dimension>(hn::ScalableTag<double>(), row, planar, axes, done, found);
  splitLanes<Components, Dimension>(hn::CappedTag<double, 1>(), row, planar, axes, done, found);
  return found;
}

SplitRow splitVectors(const VectorRow& row, const Axes& planar, const Axes& axes)
{
  const bool planarField = row.dimension == 2;
  return (row.components == 2 ? (planarField ? split<2, 2> : split<2, 3>)
                              : (planarField ? split<3, 2> : split<3, 3>))(row, planar, axes);
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(splitVectors);

SplitRow splitVectors(const VectorRow& row, const Axes& planar, const Axes& axes)
{
  return HWY_DYNAMIC_DISPATCH(splitVectors)(row, planar, axes);
}

} // namespace ft
#endif
