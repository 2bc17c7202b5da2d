#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

struct Triangulation
{
  /// The points that are used, in an order that keeps neighbours close in memory.
  std::vector<Index> points;
  /// Three or four entries of that list for each triangle or tetrahedron.
  std::vector<int> corners;
  /// Each point that is left out because it coincides with another, after that other.
  std::vector<std::array<Index, 2>> repeats;
};

/// The Delaunay triangulation of finite points: in two dimensions, of their x and y. It does not
/// depend on their order.
Triangulation triangulate(const std::vector<Vec3>& points, int dimension,
                          const Execution& execution);

} // namespace ft
