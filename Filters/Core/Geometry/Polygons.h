#pragma once

#include "Core/Grid/Vec3.h"

#include <vector>

namespace ft
{

/// Three indices for each triangle of a polygon, which may be warped, and may touch itself or
/// repeat a corner. Gives none if it is small and a fan from its centre would serve, or if it
/// crosses itself.
std::vector<int> polygonTriangles(const std::vector<Vec3>& polygon);

/// The faces of the convex hull of a few points, each as its size and then its corners. None if the
/// points lie in one plane.
std::vector<int> hullFaces(const std::vector<Vec3>& points);

} // namespace ft
