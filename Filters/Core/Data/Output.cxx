#include "Core/Data/Output.h"

#include <algorithm>
#include <numeric>

namespace ft
{

void Output::add(Array array, Role role)
{
  array.role = role;
  for (Array& other : arrays)
  {
    other.role = other.role == role ? Role::None : other.role;
  }
  const auto same = std::find_if(arrays.begin(), arrays.end(), [&](const Array& other) {
    return other.name == array.name && other.onCells == array.onCells;
  });
  if (same == arrays.end())
  {
    arrays.push_back(std::move(array));
    return;
  }
  array.role = role == Role::None ? same->role : role;
  *same = std::move(array);
}

void Output::addValidMask(Raster<std::uint8_t> valid)
{
  if (findZero(valid.begin(), valid.end()) != valid.end())
  {
    Raster<std::uint8_t> ghosts(valid.box());
    std::transform(valid.begin(), valid.end(), ghosts.begin(),
                   [](std::uint8_t flag) { return flag != 0 ? 0 : hiddenPointFlag; });
    add(Array::of(ghostName, std::move(ghosts)));
  }
  add(Array::of(validMaskName, std::move(valid)));
}

void Output::setVertices(const std::vector<Vec3>& positions)
{
  points = Array::of("Points", positions);
  cells = {Cells::Kind::Vertices, Array::allocate({"", ValueType::Int64}, points.tuples)};
  std::iota(cells.ids.values<Index>(), cells.ids.values<Index>() + points.tuples, 0);
}

void Output::setTriangles(Array ids)
{
  const Index count = ids.tuples / 3;
  cells = {Cells::Kind::Polygons, std::move(ids),
           Array::allocate({"", ValueType::Int64}, count + 1)};
  for (Index t = 0; t <= count; ++t)
  {
    cells.offsets.values<Index>()[t] = 3 * t;
  }
}

Dataset Output::asDataset() const
{
  // Only triangles are kept; other cells leave mere points.
  Array triangles;
  if (cells.ids.tuples == 3 * (cells.offsets.tuples - 1))
  {
    triangles = Array::borrow("Cells", cells.ids.values<Index>(), cells.ids.tuples / 3, 3);
    triangles.owner = cells.ids.owner;
  }
  Dataset dataset = Dataset::of(image ? Block::ofImage(*image, arrays)
                                      : Block{uniformMesh(points, triangles), arrays});
  dataset.fieldData = fieldData;
  return dataset;
}

} // namespace ft
