#include "Core/Techniques/Packing/Shapes/SurfaceEllipse.h"

namespace ft::packing
{
namespace
{

/// The normal of `b`, or its opposite if that is nearer to the normal of `a`.
Vec3 alignedNormal(const SurfaceEllipse& a, const SurfaceEllipse& b)
{
  return (dot(a.normal, b.normal) < 0 ? -1 : 1) * b.normal;
}

/// On one smooth sheet, the line between the centres is nearly level with the mean normal.
bool onOneSheet(const SurfaceEllipse& a, const SurfaceEllipse& b, const Vec3& offset)
{
  const Vec3 normal = normalized(a.normal + alignedNormal(a, b));
  const auto rise = [&](const Glyph& glyph) {
    return norm({dot(glyph.major, normal), dot(glyph.minor, normal)});
  };
  const double slope = dot(a.normal, b.normal) < -0.5 ? 1e-6 : 0.25;
  return std::abs(dot(offset, normal)) <= rise(a.glyph) + rise(b.glyph) + slope * norm(offset);
}

} // namespace

bool mayOverlap(const SurfaceEllipse& a, const SurfaceEllipse& b, const Vec3& offset, double growth)
{
  const Vec3 normal = normalized(a.normal + alignedNormal(a, b));
  const Vec3 y = (1 / norm(a.glyph.major)) * normalized(cross(normal, a.glyph.major));
  const Axes plane{cross(y, normal), y};
  const auto shadow = [&](const Glyph& glyph) {
    return ellipseOf({{}, project(plane, glyph.major), project(plane, glyph.minor)}).g;
  };
  const Vec3 apart = (1 / growth) * project(plane, offset);
  return Contact(shadow(a.glyph), shadow(b.glyph), apart.x, apart.y).overlaps();
}

bool overlap(const SurfaceEllipse& a, const SurfaceEllipse& b, const Vec3& offset, double growth)
{
  return mayOverlap(a, b, offset, growth) && onOneSheet(a, b, offset) &&
         boundsOf(a).meets(boundsOf(b));
}

std::optional<Neighbour> seenFrom(const SurfaceEllipse& a, const SurfaceEllipse& b,
                                  const Vec3& offset)
{
  if (!onOneSheet(a, b, offset))
  {
    return std::nullopt;
  }
  // Turns a vector that lies across the unit vector `from` by the least angle into the plane of a.
  const auto unfolded = [&](const Vec3& vector, const Vec3& from) {
    return vector - (dot(vector, a.normal) / (1 + dot(from, a.normal))) * (from + a.normal);
  };
  const Vec3 other = alignedNormal(a, b);
  const Vec3 mean = normalized(a.normal + other);
  const Axes axes{unfolded(b.glyph.major, other), unfolded(b.glyph.minor, other),
                  norm(b.glyph.major) * a.normal};
  return Neighbour{unfolded(offset - dot(offset, mean) * mean, mean), tensorOf({1, 1, 1}, axes)};
}

} // namespace ft::packing
