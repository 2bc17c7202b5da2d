#include "Core/Data/Holes.h"

#include <algorithm>

namespace ft
{

double holeValue(const ArrayInfo& array)
{
  return array.isColor() ? 128 : array.isIntegral() ? 0 : noValue;
}

ArrayInfo fitForHoles(ArrayInfo array)
{
  if (array.isIntegral() && !array.isColor())
  {
    array.type = array.type < ValueType::Int32 ? ValueType::Float32 : ValueType::Float64;
    array.hostType = 0;
  }
  return array;
}

Array copyFitForHoles(const Array& array)
{
  Array copy = Array::allocate(fitForHoles(array), array.tuples);
  copy.componentNames = array.componentNames;
  copy.copyTuples(0, array, 0, array.tuples);
  return copy;
}

void makeHoles(const Array& array, Index first, Index count)
{
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    std::fill_n(array.values<T>() + first * array.components, count * array.components,
                static_cast<T>(holeValue(array)));
  });
}

Array withHoles(const Array& array, const std::vector<Index>& missing)
{
  if (missing.empty())
  {
    return array;
  }
  Array copy = copyFitForHoles(array);
  for (const Index tuple : missing)
  {
    makeHoles(copy, tuple, 1);
  }
  return copy;
}

} // namespace ft
