#pragma once

#include "Core/Data/Dataset.h"

namespace ft::test
{

/// Triangles as an STL file has them: every three points make one, and none are shared.
Block triangleSoup(const std::vector<Vec3>& corners);

/// The corners of the triangles of a cube from -1 to 1, whose faces have `cuts` squares each way.
/// Half of the faces are wound inwards.
std::vector<Vec3> cubeCorners(int cuts);

/// That cube, projected onto the unit sphere.
std::vector<Vec3> sphereCorners(int cuts);

} // namespace ft::test
