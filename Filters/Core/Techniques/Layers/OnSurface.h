#pragma once

#include "Core/Domain/SurfaceDomain.h"

/// The surface forms of Derivatives.h and of the blur. Derivatives are taken on the
/// triangles, so that they do not show the atlas's charts.
namespace ft::layers
{

/// The curl along the normal, or else the divergence. The field and the result lie on
/// cornerSites().
Raster<float> cornerDerivative(const SurfaceMesh& mesh, const Field& field, bool curl,
                               const Execution& execution);

/// Slopes per texel, along two fixed directions of the world, for heights at the corners and for
/// heights on the atlas.
Raster<float> slopesOfCorners(const Atlas& atlas, const Raster<float>& heights,
                              const Execution& execution);
Raster<float> slopesOfTexels(const Atlas& atlas, const Raster<float>& heights,
                             const Execution& execution);

/// The widest blur that blurredOn() takes in reasonable time.
constexpr double widestSurfaceBlur = 8;
Raster<float> blurredOn(const SurfaceDomain& domain, const Raster<float>& values, const Box&,
                        double sigma, const Execution& execution);

} // namespace ft::layers
