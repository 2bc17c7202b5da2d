#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// Removes the triangles or tetrahedra of a Delaunay triangulation that span a gap of more than
/// `gapWidth` times the spacing of the points around them; 0 removes none. Returns how much wider
/// the empty circles or spheres typically are than the shortest edges, which is large for points on
/// a curve or a surface.
double openGaps(const std::vector<Vec3>& points, int dimension, double gapWidth,
                std::vector<int>& corners, const Execution& execution);

} // namespace ft
