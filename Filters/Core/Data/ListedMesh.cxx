#include "Core/Data/ListedMesh.h"

#include <algorithm>

namespace ft
{
namespace
{

constexpr int lineType = 3;
constexpr int quadType = 9;
constexpr int hexahedronType = 12;

struct CellType
{
  int dimension = unknownDimension;
  Index points = 0;
  CellParts parts;
};

/// By VTK's number: empty, vertex, vertices, line, polyline, triangle, strip, polygon, pixel,
/// quadrilateral, tetrahedron, voxel, hexahedron, wedge and pyramid. The last entry stands for all
/// others.
const CellType& cellType(int number)
{
  static const std::array<CellType, 16> types{
      {{0},
       {0},
       {0},
       {1},
       {1},
       {2, 3, {{0, 1, 2}}},
       {},
       {},
       {2, 4, {{}, {4, 0, 1, 3, 2}}},
       {2, 4, {{}, {4, 0, 1, 2, 3}}},
       {3, 4, {{0, 1, 2, 3}}},
       {3, 8, {{}, {4, 2, 0, 4, 6, 4, 1, 3, 7, 5, 4, 0, 1, 5, 4,
                    4, 3, 2, 6, 7, 4, 1, 0, 2, 3, 4, 4, 5, 7, 6}}},
       {3, 8, {{}, {4, 0, 4, 7, 3, 4, 1, 2, 6, 5, 4, 0, 1, 5, 4,
                    4, 3, 7, 6, 2, 4, 0, 3, 2, 1, 4, 4, 5, 6, 7}}},
       {3, 6, {{}, {3, 0, 1, 2, 3, 3, 5, 4, 4, 0, 3, 4, 1, 4, 1, 4, 5, 2, 4, 2, 5, 3, 0}}},
       {3, 5, {{}, {4, 0, 3, 2, 1, 3, 0, 1, 4, 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4}}}}};
  return types[std::clamp(number, 0, 15)];
}

struct CellLists
{
  Array types;
  Array offsets;
  Array ids;
};

class ListedCells : public CellReader
{
public:
  explicit ListedCells(const CellLists& lists) : lists_(lists) {}

  int dimension(Index cell) override { return typeOf(cell).dimension; }
  const PointIds& points(Index cell) override
  {
    const auto [first, count] = placeOf(cell);
    row_.resize(count);
    lists_.ids.read(first, 1, count, row_.data(), 1);
    ids_.assign(row_.begin(), row_.end());
    return ids_;
  }
  const CellParts& parts(Index cell, int) override
  {
    const CellType& type = typeOf(cell);
    return placeOf(cell).second >= type.points ? type.parts : cellType(0).parts;
  }

private:
  const CellType& typeOf(Index cell) const
  {
    return cellType(static_cast<int>(lists_.types.at(cell)));
  }

  /// Where a cell's ids begin, and how many they are.
  std::pair<Index, Index> placeOf(Index cell) const
  {
    std::array<double, 2> ends{};
    lists_.offsets.read(cell, 1, 2, ends.data(), 1);
    return {static_cast<Index>(ends[0]), static_cast<Index>(ends[1] - ends[0])};
  }

  const CellLists& lists_;
  std::vector<double> row_;
  PointIds ids_;
};

} // namespace

std::shared_ptr<const Mesh> listedMesh(Array points, Array types, Array offsets, Array ids)
{
  const Index count = types.tuples;
  return arrayMesh(std::move(points), count,
                   [lists = CellLists{std::move(types), std::move(offsets), std::move(ids)}] {
                     return std::make_unique<ListedCells>(lists);
                   });
}

std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points)
{
  return arrayMesh(std::move(points), cellsAmong(box).count(),
                   [box] { return curvilinearCells(box); });
}

std::unique_ptr<CellReader> curvilinearCells(const Box& box)
{
  // From a cell's first point to each of its points, which go round each face.
  PointIds offsets{0};
  Index stride = 1;
  for (int axis = 0; axis < 3; stride *= box.size(axis++))
  {
    for (std::size_t i = 0, count = offsets.size(); i < count && box.size(axis) > 1; ++i)
    {
      offsets.push_back(offsets[count == 2 ? 1 - i : i] + stride);
    }
  }
  const CellType& type = cellType(offsets.size() == 8   ? hexahedronType
                                  : offsets.size() == 4 ? quadType
                                                        : lineType);
  return gridCells(box, offsets, type.dimension, type.parts);
}

} // namespace ft
