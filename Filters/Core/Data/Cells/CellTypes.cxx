#include "Core/Data/Cells/CellTypes.h"

namespace ft
{
namespace
{

CellType prismType(int sides)
{
  std::vector<int> faces{sides};
  for (int i = 0; i < sides; ++i)
  {
    faces.push_back((sides - i) % sides);
  }
  faces.push_back(sides);
  for (int i = 0; i < sides; ++i)
  {
    faces.push_back(sides + i);
  }
  for (int i = 0; i < sides; ++i)
  {
    const int next = (i + 1) % sides;
    faces.insert(faces.end(), {4, i, next, sides + next, sides + i});
  }
  return {3, 2 * sides, {{}, faces, true}};
}

CellTypes makeCellTypes()
{
  CellTypes all;
  // Empty, vertex and vertices; line and polyline.
  all[0] = all[1] = all[2] = {0};
  all[lineCell] = all[4] = {1};
  all[triangleCell] = {2, 3, {{0, 1, 2}}};
  all[stripCell] = all[polygonCell] = all[quadraticPolygonCell] = {2, 3};
  all[pixelCell] = {2, 4, {{}, {4, 0, 1, 3, 2}}};
  all[quadCell] = {2, 4, {{}, {4, 0, 1, 2, 3}}};
  all[tetrahedronCell] = {3, 4, {{0, 1, 2, 3}}};
  all[voxelCell] = {3, 8, {{}, {4, 2, 0, 4, 6, 4, 1, 3, 7, 5, 4, 0, 1, 5, 4,
                                4, 3, 2, 6, 7, 4, 1, 0, 2, 3, 4, 4, 5, 7, 6}}};
  all[hexahedronCell] = {3, 8, {{}, {4, 0, 4, 7, 3, 4, 1, 2, 6, 5, 4, 0, 1, 5, 4,
                                     4, 3, 7, 6, 2, 4, 0, 3, 2, 1, 4, 4, 5, 6, 7}}};
  all[wedgeCell] = {
      3, 6, {{}, {3, 0, 1, 2, 3, 3, 5, 4, 4, 0, 3, 4, 1, 4, 1, 4, 5, 2, 4, 2, 5, 3, 0}}};
  all[pyramidCell] = {3, 5, {{}, {4, 0, 3, 2, 1, 3, 0, 1, 4, 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4}}};
  all[15] = prismType(5);
  all[16] = prismType(6);
  all[convexPointSetCell] = all[polyhedronCell] = {3, 4};

  const auto addQuadratic = [&](CellNumber shape, const std::vector<std::array<int, 2>>& kinds) {
    for (const auto& [number, points] : kinds)
    {
      all[number] = {all[shape].dimension, points, {}, CellType::Family::Quadratic, shape};
    }
  };
  // Each type's number and its points. The cubic line goes with them, since no line is drawn.
  addQuadratic(lineCell, {{21, 3}, {35, 4}});
  addQuadratic(triangleCell, {{22, 6}, {34, 7}});
  addQuadratic(quadCell, {{30, 6}, {23, 8}, {28, 9}});
  addQuadratic(tetrahedronCell, {{24, 10}});
  addQuadratic(hexahedronCell, {{25, 20}, {33, 24}, {29, 27}});
  addQuadratic(wedgeCell, {{31, 12}, {26, 15}, {32, 18}});
  addQuadratic(pyramidCell, {{27, 13}, {37, 19}});

  for (auto [number, family] :
       {std::pair{68, CellType::Family::Lagrange}, std::pair{75, CellType::Family::Bezier}})
  {
    // The numbers go on to a pyramid, whose points VTK has never defined.
    for (const CellNumber shape :
         {lineCell, triangleCell, quadCell, tetrahedronCell, hexahedronCell, wedgeCell})
    {
      all[number++] = {all[shape].dimension, all[shape].points, {}, family, shape};
    }
  }
  return all;
}

} // namespace

const CellTypes& cellTypes()
{
  static const CellTypes all = makeCellTypes();
  return all;
}

} // namespace ft
