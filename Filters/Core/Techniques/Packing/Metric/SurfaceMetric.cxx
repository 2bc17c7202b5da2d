#include "Core/Techniques/Packing/Metric/SurfaceMetric.h"

namespace ft::packing
{

std::optional<SurfaceEllipse> SurfaceMetric::at(const SurfacePoint& place) const
{
  if (!place)
  {
    return std::nullopt;
  }
  const auto [x, y, z] = atlas().texelAt(place);
  const float* g = grid().values.at(x, y);
  if (std::isnan(g[0]))
  {
    return std::nullopt;
  }
  const SurfaceMesh& mesh = atlas().mesh();
  const Axes2 axes = axesOf({g[0], g[1], g[2]});
  const Vec3 normal = mesh.tangentAxes(place)[2];
  const Vec3 across =
      normalized(cross(normal, combine(mesh.tangentAxes(atlas().at(x, y)), axes.direction)));
  const double unit = scale() * atlas().texel();
  const Glyph glyph{mesh.position(place), unit * axes.major * cross(across, normal),
                    unit * axes.minor * across};
  return across == Vec3{} ? std::nullopt : std::optional(SurfaceEllipse{place, glyph, normal});
}

SurfaceMesh::Walk SurfaceMetric::walk(const SurfaceEllipse& ellipse, const Vec3& offset) const
{
  const Vec3 face = atlas().mesh().areaVector(ellipse.place.triangle);
  const Vec3 level = offset - (dot(offset, face) / dot(face, face)) * face;
  return atlas().mesh().walk(ellipse.place, norm(offset) * normalized(level));
}

bool SurfaceMetric::endsOnData(const SurfaceMesh::Walk& path) const
{
  const auto [x, y, z] = atlas().texelAt(path.end);
  return !path.blocked && !std::isnan(grid().values(x, y));
}

bool SurfaceMetric::turnsAway(const SurfaceEllipse& ellipse, const Vec3& offset,
                              const SurfaceMesh::Walk& path) const
{
  // A crease turns by 50 degrees or more. Patches that only touch may be wound either way.
  constexpr double leastCosine = 0.65;
  const Vec3 face = normalized(atlas().mesh().areaVector(ellipse.place.triangle));
  const Vec3 end = normalized(atlas().mesh().areaVector(path.end.triangle));
  return std::abs(dot(face, end)) < leastCosine || dot(path.heading, offset) < 0;
}

bool SurfaceMetric::admits(const SurfaceEllipse& ellipse) const
{
  constexpr int spokes = 16;
  // The surface may fall away from the outline by this share of the longer radius. A flat glyph
  // that stood further off would not seem to lie on it.
  constexpr double largestRise = 0.45;
  const Glyph& glyph = ellipse.glyph;
  for (int i = 0; i < spokes && keepsInside(); ++i)
  {
    // The spokes run from the centre to a polygon that encloses the outline. Their order jumps
    // about, so that one which fails is found early.
    const double angle = 2 * pi * (7 * i) / spokes;
    const Vec3 offset = 1.02 * (std::cos(angle) * glyph.major + std::sin(angle) * glyph.minor);
    const SurfaceMesh::Walk spoke = walk(ellipse, offset);
    const double rise = dot(atlas().mesh().position(spoke.end) - glyph.centre, ellipse.normal);
    if (!endsOnData(spoke) || std::abs(rise) > largestRise * norm(glyph.major) ||
        turnsAway(ellipse, offset, spoke))
    {
      return false;
    }
  }
  return true;
}

} // namespace ft::packing
