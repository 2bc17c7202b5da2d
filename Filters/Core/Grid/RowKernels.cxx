#include "Core/Grid/RowKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Grid/RowKernels.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

// Most of these are plain code, which the compiler vectorizes for each target.

bool allSmallerThan(const double* values, Index count, double limit)
{
  Index small = 0;
  for (Index i = 0; i < count; ++i)
  {
    small += std::abs(values[i]) < limit ? 1 : 0;
  }
  return small == count;
}

void includeFinite(const float* values, Index count, Range& range)
{
  const Floats infinity = all(std::numeric_limits<float>::infinity());
  Floats low = infinity;
  Floats high = hn::Neg(infinity);
  Index i = 0;
  for (; i + laneCount() <= count; i += laneCount())
  {
    const Floats some = load(values + i);
    const Flags finite = hn::Abs(some) < infinity;
    low = hn::Min(low, hn::IfThenElse(finite, some, infinity));
    high = hn::Max(high, hn::IfThenElse(finite, some, hn::Neg(infinity)));
  }
  range.include({smallest(low), largest(high)});
  for (; i < count; ++i)
  {
    range.include(std::isfinite(values[i]) ? Range{values[i], values[i]} : Range());
  }
}

void countInBins(const float* values, Index count, double low, double scale, int bins,
                 Index* counts)
{
  constexpr Index batch = 512;
  std::array<int, batch> places;
  const double last = bins - 1;
  for (; count > 0; count -= batch, values += batch)
  {
    const Index size = std::min(batch, count);
    for (Index i = 0; i < size; ++i)
    {
      const double place = (values[i] - low) * scale;
      const double inside = place > 0 ? (place < last ? place : last) : 0;
      places[i] =
          std::abs(values[i]) <= std::numeric_limits<float>::max() ? static_cast<int>(inside) : -1;
    }
    for (Index i = 0; i < size; ++i)
    {
      if (places[i] >= 0)
      {
        ++counts[places[i]];
      }
    }
  }
}

bool toFloats(const double* HWY_RESTRICT values, Index count, float* HWY_RESTRICT floats)
{
  int gaps = 0;
  for (Index i = 0; i < count; ++i)
  {
    floats[i] = toFloat(values[i]);
    gaps |= std::isnan(floats[i]) ? 1 : 0;
  }
  return gaps != 0;
}

void drawUniform(const Random& random, Index first, Index count, float* values)
{
  const Random own = random;
  for (Index i = 0; i < count; ++i)
  {
    values[i] = own.uniform(first + i);
  }
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(allSmallerThan);
HWY_EXPORT(includeFinite);
HWY_EXPORT(countInBins);
HWY_EXPORT(toFloats);
HWY_EXPORT(drawUniform);

bool allSmallerThan(const double* values, Index count, double limit)
{
  return HWY_DYNAMIC_DISPATCH(allSmallerThan)(values, count, limit);
}

void includeFinite(const float* values, Index count, Range& range)
{
  HWY_DYNAMIC_DISPATCH(includeFinite)(values, count, range);
}

void countInBins(const float* values, Index count, double low, double scale, int bins,
                 Index* counts)
{
  HWY_DYNAMIC_DISPATCH(countInBins)(values, count, low, scale, bins, counts);
}

bool toFloats(const double* values, Index count, float* floats)
{
  return HWY_DYNAMIC_DISPATCH(toFloats)(values, count, floats);
}

void drawUniform(const Random& random, Index first, Index count, float* values)
{
  HWY_DYNAMIC_DISPATCH(drawUniform)(random, first, count, values);
}

} // namespace ft
#endif
