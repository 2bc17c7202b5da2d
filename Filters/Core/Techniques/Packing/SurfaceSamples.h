#pragma once

#include "Core/Techniques/Packing/Metric/SurfaceMetric.h"

/// Brings samples that were made elsewhere onto a surface.
namespace ft::packing
{

/// The resolution of an atlas that gives each of `count` samples some hundreds of texels, or -1 if
/// that is no coarser than the automatic one.
int resolutionFor(const SurfaceMesh& mesh, Index count);

/// The surface's nearest place to each point. It is empty where that is further away than
/// half the mean distance between the points. Their `normals`, if given, tell the two sides of a
/// thin sheet apart.
std::vector<SurfacePoint> placesOn(const SurfaceMesh& mesh, const std::vector<Vec3>& points,
                                   const Execution& execution,
                                   const std::vector<Vec3>& normals = {});

/// The glyphs that have a place and an area, as ellipses there. An ellipsoid becomes its shadow.
SurfaceEllipses ellipsesOn(const SurfaceMesh& mesh, const std::vector<Glyph>& glyphs,
                           const std::vector<SurfacePoint>& places);

/// A metric in texels that has at each texel the shape of the nearest of those. Further than three
/// radii from all of them it has no data.
MetricGrid metricAround(const std::vector<Glyph>& glyphs, const std::vector<SurfacePoint>& places,
                        const Atlas& atlas, const Execution& execution);

} // namespace ft::packing
