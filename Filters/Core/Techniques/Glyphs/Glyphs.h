#pragma once

#include "Core/Techniques/Packing/Shapes/Spots.h"

/// Turns samples into shapes that fit their ellipses, and so cannot overlap. One mesh is made in
/// the unit circle, and stretched along each sample's semi-axes (SolidMesh.h does so in a ball).
/// Its outline also serves to paint an image. Superquadrics follow Kindlmann (2004).
namespace ft::packing
{

enum class GlyphShape
{
  Ellipse,
  Arrow,
  Rectangle,
  Superquadric,
  Cylinder,
  /// Arrows for a vector with a sign, and otherwise ellipses. A mesh needs it settled.
  Auto
};

struct GlyphOptions
{
  GlyphShape shape = GlyphShape::Auto;
  /// At 1 a glyph just fits its ellipse.
  double scale = 1;
  /// How soon a superquadric gains edges as it gets longer: Kindlmann's gamma.
  double sharpness = 3;
  /// Points around a curved outline.
  int segments = 32;
};

/// The surface of one glyph. All glyphs have the same polygons, and differ in their points.
class GlyphMesh
{
public:
  explicit GlyphMesh(const GlyphOptions& options);

  int pointCount() const { return pointCount_; }
  const std::vector<std::vector<int>>& polygons() const { return polygons_; }

  /// Writes three numbers for each point to `points` and to `normals`.
  void place(const Glyph& glyph, double* points, float* normals) const;

  /// The silhouette, anticlockwise, in units of the two semi-axes.
  void outline(const Glyph& glyph, std::vector<Vec3>& points) const;

private:
  GlyphOptions options_;
  std::vector<Vec3> outline_;
  std::vector<Vec3> ring_;
  int pointCount_ = 0;
  std::vector<std::vector<int>> polygons_;
};

/// What drawSpots() paints for these options.
SpotOutline outlineOf(GlyphOptions options);

/// How much of its ellipse's width an arrow takes. One for a weak vector is short, and would
/// otherwise be as wide as it is long.
inline double arrowWidth(const Glyph& glyph)
{
  const double width = std::max(norm(glyph.medium), norm(glyph.minor));
  return width > 0 ? std::min(1.0, 0.6 * norm(glyph.major) / width) : 1;
}

} // namespace ft::packing
