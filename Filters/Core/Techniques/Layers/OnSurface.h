#pragma once

#include "Core/Domain/Surface/Atlas.h"
#include "Core/Grid/Field.h"
#include "Core/Techniques/Layers/Highlight.h"

/// The surface forms of Derivatives.h, Highlight.h and the blur. Derivatives are taken on the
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

/// The widest blur that blurOnSurface() takes in reasonable time.
constexpr double widestSurfaceBlur = 8;
Raster<float> blurOnSurface(const Atlas& atlas, const Raster<float>& values, double sigma,
                            const Execution& execution);

/// A region that takes world positions. If `bounds` set no limits, it is the middle half of the
/// surface's longest side.
RegionOfInterest regionOf(const SurfaceMesh& mesh, Bounds bounds, bool round);

/// The region is given in world space, and the discs lie around `spots`.
Raster<float> highlightWeights(const Atlas& atlas, const HighlightOptions& options,
                               const std::vector<SurfacePoint>& spots, const Execution& execution);

} // namespace ft::layers
