#pragma once

#include "Core/Domain/Surface/Atlas.h"
#include "Core/Techniques/Packing/Darts/Pack.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"

namespace ft::packing
{

/// An ellipse in the tangent plane at its centre.
struct SurfaceEllipse
{
  double area() const { return pi * norm(glyph.major) * norm(glyph.minor); }

  SurfacePoint place;
  Glyph glyph;
  Vec3 normal;
};

using SurfaceEllipses = std::vector<SurfaceEllipse>;

/// The ellipses that a metric on an atlas prescribes, enlarged by a common scale. The metric is
/// given along the surface's tangents.
struct SurfaceMetric
{
  /// Nothing where there is no data.
  std::optional<SurfaceEllipse> at(const SurfacePoint& place) const;
  /// With `keepInside`: whether the outline stays clear of borders and holes, and close to the
  /// surface.
  bool admits(const SurfaceEllipse& ellipse) const;
  /// The metric at a texel, before scaling; NaN without data.
  Metric unscaled(Index texel) const
  {
    const float* g = values.begin() + 3 * texel;
    return {g[0], g[1], g[2]};
  }

  const Atlas& atlas;
  const Raster<float>& values;
  double scale = 1;
  bool keepInside = true;
};

/// Whether two ellipses overlap, seen along their mean normal. Those on different sheets do not.
bool overlap(const SurfaceEllipse& a, const SurfaceEllipse& b);

struct SurfacePacking
{
  /// In the order in which they were placed.
  SurfaceEllipses ellipses;
  Sizing sizing;
  /// The share of the area with data that they cover.
  double coverage = 0;
};

/// pack() and packCount() on a surface: darts are thrown until hardly any finds room, or until the
/// target coverage is met. The metric's scale is ignored.
SurfacePacking pack(SurfaceMetric metric, const Sizing& sizing, const PackOptions& options,
                    const Execution& execution);
SurfacePacking packCount(const SurfaceMetric& metric, int count, const PackOptions& options,
                         const Execution& execution);

/// Lloyd's relaxation, with cells made of texels. The ellipses stay disjoint.
void relax(SurfaceEllipses& ellipses, const SurfaceMetric& metric, int iterations,
           const Execution& execution);

} // namespace ft::packing
