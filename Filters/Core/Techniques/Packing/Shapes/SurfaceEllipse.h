#pragma once

#include "Core/Domain/SurfaceDomain.h"
#include "Core/Techniques/Packing/Shapes/Cuboid.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"
#include "Core/Techniques/Packing/Shapes/PixelVoronoi.h"

namespace ft::packing
{

/// An ellipse in the tangent plane at its centre. Its glyph is in world space.
struct SurfaceEllipse
{
  double area() const { return pi * norm(glyph.major) * norm(glyph.minor); }

  SurfacePoint place;
  Glyph glyph;
  Vec3 normal;
};

using SurfaceEllipses = std::vector<SurfaceEllipse>;

inline const Glyph& glyphOf(const SurfaceEllipse& ellipse) { return ellipse.glyph; }

inline Oval<SurfacePoint> ovalOf(const SurfaceDomain& surface, const SurfaceEllipse& ellipse)
{
  const double texel = surface.atlas().texel();
  const Glyph& glyph = ellipse.glyph;
  return {ellipse.place, {glyph.major}, {norm(glyph.major) / texel, norm(glyph.minor) / texel, 1}};
}

/// Cuboid.h describes the rest. Two ellipses are compared as seen along their mean normal.
inline Vec3 centreOf(const SurfaceEllipse& a) { return a.glyph.centre; }
/// With a margin, because neighbours on a bend are not quite in one plane.
inline Cuboid boundsOf(const SurfaceEllipse& a)
{
  const double margin = 0.2 * norm(a.glyph.major);
  const auto half = [&](int axis) { return norm({a.glyph.major[axis], a.glyph.minor[axis]}); };
  return {a.glyph.centre, {half(0) + margin, half(1) + margin, half(2) + margin}};
}
/// The third is along the normal.
inline Axes semiAxes(const SurfaceEllipse& a)
{
  return {a.glyph.major, a.glyph.minor, norm(a.glyph.major) * a.normal};
}
bool overlap(const SurfaceEllipse& a, const SurfaceEllipse& b, const Vec3& offset, double growth);
bool mayOverlap(const SurfaceEllipse& a, const SurfaceEllipse& b, const Vec3& offset,
                double growth);
/// `b` is unfolded into the plane of `a`.
std::optional<Neighbour> seenFrom(const SurfaceEllipse& a, const SurfaceEllipse& b,
                                  const Vec3& offset);

} // namespace ft::packing
