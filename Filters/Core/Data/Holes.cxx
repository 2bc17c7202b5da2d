#include "Core/Data/Holes.h"

#include <algorithm>
#include <cstring>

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

Array joinedArray(const Blocks& blocks, const Array& like)
{
  if (blocks.size() == 1)
  {
    return like;
  }
  ArrayInfo info = like;
  Index count = 0;
  for (const Block& block : blocks)
  {
    count += block.size(like.onCells);
    // The first block's type may not hold the others' values.
    if (const Array* own = block.find(like); own && own->type != like.type)
    {
      info = {like.name, ValueType::Float64, like.components, like.onCells, like.role};
    }
    else if (!own && like.name != validMaskName)
    {
      info = fitForHoles(info);
    }
  }
  Array joined = Array::allocate(info, count);
  joined.componentNames = like.componentNames;
  // A block without a mask has data everywhere.
  std::memset(joined.values<void>(), 1, count * joined.tupleStride);
  makeHoles(joined, 0, info.isBytes() && like.name == validMaskName ? 0 : count);
  count = 0;
  for (const Block& block : blocks)
  {
    if (const Array* own = block.find(like))
    {
      joined.copyTuples(count, *own, 0, block.size(like.onCells));
    }
    count += block.size(like.onCells);
  }
  return joined;
}

} // namespace ft
