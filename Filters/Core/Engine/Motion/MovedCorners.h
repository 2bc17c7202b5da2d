#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"
#include "Core/Grid/Raster.h"

namespace ft
{

/// Takes values at the corners of a surface to the same surface after its points have moved, which
/// changes the order of its triangles. The result is empty if the cells have changed too.
Raster<float> atMovedCorners(const Raster<float>& values, const SurfaceMesh& from,
                             const SurfaceMesh& to);

} // namespace ft
