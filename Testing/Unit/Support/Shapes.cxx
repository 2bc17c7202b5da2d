#include "Support/Shapes.h"

#include <numeric>

namespace ft::test
{

Block triangleSoup(const std::vector<Vec3>& corners)
{
  std::vector<int> ids(corners.size());
  std::iota(ids.begin(), ids.end(), 0);
  return {uniformMesh(Array::of("Points", corners), Array::of("Cells", ids, 3))};
}

std::vector<Vec3> cubeCorners(int cuts)
{
  std::vector<Vec3> corners;
  for (int face = 0; face < 6; ++face)
  {
    for (int square = 0; square < cuts * cuts; ++square)
    {
      for (const int corner : {0, 1, 3, 0, 3, 2})
      {
        const int column = square % cuts + corner % 2;
        const int row = square / cuts + corner / 2;
        Vec3& point = corners.emplace_back();
        point[face % 3] = face < 3 ? 1 : -1;
        point[(face + 1) % 3] = 2.0 * column / cuts - 1;
        point[(face + 2) % 3] = 2.0 * row / cuts - 1;
      }
    }
  }
  return corners;
}

std::vector<Vec3> sphereCorners(int cuts)
{
  std::vector<Vec3> corners = cubeCorners(cuts);
  for (Vec3& corner : corners)
  {
    corner = normalized(corner);
  }
  return corners;
}

} // namespace ft::test
