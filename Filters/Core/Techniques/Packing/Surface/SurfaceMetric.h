#pragma once

#include "Core/Domain/SurfaceDomain.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"
#include "Core/Techniques/Packing/Shapes/PixelVoronoi.h"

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

inline Oval<SurfacePoint> ovalOf(const SurfaceDomain& surface, const SurfaceEllipse& ellipse)
{
  const double texel = surface.atlas().texel();
  const Glyph& glyph = ellipse.glyph;
  return {ellipse.place, {glyph.major}, {norm(glyph.major) / texel, norm(glyph.minor) / texel, 1}};
}

/// The ellipses that a metric on an atlas prescribes, enlarged by a common scale. The metric is
/// given along the surface's tangents.
struct SurfaceMetric
{
  /// The size of the part that has a metric: in world units, and in ellipses of scale 1.
  struct Extent
  {
    double area = 0;
    double capacity = 0;
  };

  Extent extent() const;
  /// The share of an ellipse of scale 1 that a texel covers; NaN without data.
  float capacityAt(Index texel) const
  {
    return static_cast<float>(std::sqrt(unscaled(texel).determinant()) / pi);
  }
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

/// Ellipses on a surface are kept this much further apart than touching.
constexpr double surfaceClearance = 1.002;

/// Whether two ellipses overlap when enlarged by `growth`, seen along their mean normal. Those on
/// different sheets do not.
bool overlap(const SurfaceEllipse& a, const SurfaceEllipse& b, double growth = surfaceClearance);

} // namespace ft::packing
