#include "Core/Interpret/Upright.h"

namespace ft
{

Dataset upright(Dataset data)
{
  if (data.kind != Dataset::Kind::Image || data.blocks.empty() ||
      !findArray(data.fieldData, "NO_DATA_VALUE"))
  {
    return data;
  }
  Block& block = data.blocks[0];
  const ImageGeometry& image = *block.image;
  // A map may lie at the origin too, but then it does not hold a picture's unsigned samples.
  const Array* samples = findArray(block.arrays, "Elevation", true);
  if (!samples || !(samples->isBytes() || samples->type == ValueType::UInt16) ||
      !(image.origin == Vec3{} && image.spacing == Vec3{1, 1, 1}))
  {
    return data;
  }
  const Index width = image.points.size(0) - 1;
  const Index lastRow = image.points.size(1) - 2;
  for (Array& array : block.arrays)
  {
    if (array.onCells && array.tuples == width * (lastRow + 1))
    {
      array = array.take(array.tuples,
                         [=](Index i) { return (lastRow - i / width) * width + i % width; });
    }
  }
  return data;
}

} // namespace ft
