#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

namespace ft::packing
{

SurfaceMetric::Extent SurfaceMetric::extent() const
{
  double inside = 0;
  Extent sums;
  for (Index texel = 0; texel < atlas.box().count(); ++texel)
  {
    if (atlas.kind(texel) == Atlas::Inside)
    {
      const float share = capacityAt(texel);
      inside += 1;
      sums = std::isnan(share) ? sums : Extent{sums.area + 1, sums.capacity + share};
    }
  }
  const double each = atlas.mesh().area / std::max(inside, 1.0);
  return {each * sums.area, sums.capacity * (each / (atlas.texel() * atlas.texel()))};
}

std::optional<SurfaceEllipse> SurfaceMetric::at(const SurfacePoint& place) const
{
  const auto [x, y, z] = atlas.texelAt(place);
  const Metric g = unscaled(atlas.box().offset(x, y));
  if (std::isnan(g.xx))
  {
    return std::nullopt;
  }
  const Axes2 axes = axesOf(g);
  const Vec3 normal = atlas.mesh().tangentAxes(place)[2];
  const Vec3 across =
      normalized(cross(normal, combine(atlas.mesh().tangentAxes(atlas.at(x, y)), axes.direction)));
  const double unit = scale * atlas.texel();
  return across == Vec3{} ? std::nullopt
                          : std::optional(SurfaceEllipse{place,
                                                         {atlas.mesh().position(place),
                                                          unit * axes.major * cross(across, normal),
                                                          unit * axes.minor * across},
                                                         normal});
}

bool SurfaceMetric::admits(const SurfaceEllipse& ellipse) const
{
  constexpr int spokes = 16;
  // The surface may fall away from the outline by this share of the longer radius. A flat glyph
  // that stood further off would not seem to lie on it.
  constexpr double largestRise = 0.45;
  const SurfaceMesh& mesh = atlas.mesh();
  const Vec3 face = mesh.flatAxes(ellipse.place.triangle)[2];
  for (int i = 0; i < spokes && keepInside; ++i)
  {
    // The spokes run from the centre to a polygon that encloses the outline. Their order jumps
    // about, so that one which fails is found early.
    const double angle = 2 * pi * (7 * i) / spokes;
    const Vec3 spoke =
        1.02 * (std::cos(angle) * ellipse.glyph.major + std::sin(angle) * ellipse.glyph.minor);
    const auto [end, heading, blocked] =
        mesh.walk(ellipse.place, norm(spoke) * normalized(spoke - dot(spoke, face) * face));
    const auto [x, y, z] = atlas.texelAt(end);
    if (blocked || std::isnan(values(x, y)) ||
        std::abs(dot(mesh.position(end) - ellipse.glyph.centre, ellipse.normal)) >
            largestRise * norm(ellipse.glyph.major))
    {
      return false;
    }
  }
  return true;
}

bool overlap(const SurfaceEllipse& a, const SurfaceEllipse& b, double growth)
{
  const double facing = dot(a.normal, b.normal);
  const Vec3 normal = normalized(a.normal + (facing < 0 ? -1 : 1) * b.normal);
  const Vec3 gap = b.glyph.centre - a.glyph.centre;
  const auto rise = [&](const Glyph& glyph) {
    return norm({dot(glyph.major, normal), dot(glyph.minor, normal)});
  };
  // On one smooth sheet, the line between the centres is nearly level.
  if (std::abs(dot(gap, normal)) >
      rise(a.glyph) + rise(b.glyph) + (facing < -0.5 ? 1e-6 : 0.25) * norm(gap))
  {
    return false;
  }
  const Vec3 y = (1 / norm(a.glyph.major)) * normalized(cross(normal, a.glyph.major));
  const Axes plane{cross(y, normal), y};
  const auto shadow = [&](const Glyph& glyph) {
    return ellipseOf({{}, project(plane, glyph.major), project(plane, glyph.minor)}).g;
  };
  const Vec3 apart = (1 / growth) * project(plane, gap);
  return Contact(shadow(a.glyph), shadow(b.glyph), apart.x, apart.y).overlaps();
}

} // namespace ft::packing
