#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Packing/Ellipse.h"

namespace ft::packing
{

enum class GlyphShape
{
  Ellipse,
  Arrow,
  Rectangle,
  Superquadric,
  Cylinder
};

struct GlyphOptions
{
  GlyphShape shape = GlyphShape::Ellipse;
  /// At 1 a glyph just fits its ellipse.
  double scale = 1;
  /// How soon a superquadric gains edges as it gets longer: Kindlmann's gamma.
  double sharpness = 3;
  /// Points around a curved outline.
  int segments = 32;
};

void validate(const GlyphOptions& options);

/// An ellipse in space, by two semi-axis vectors, or an ellipsoid by three.
struct Glyph
{
  /// The same, with a major axis that does not oppose `heading`.
  Glyph along(const Vec3& heading) const
  {
    const double sign = dot(major, heading) < 0 ? -1 : 1;
    return {centre, sign * major, sign * minor, pointed, medium, negatives};
  }

  Vec3 centre;
  Vec3 major;
  Vec3 minor;
  /// False where an arrow has nothing to point along, and becomes a dot.
  bool pointed = true;
  Vec3 medium{};
  /// For a stress: how many of the axes, from the shortest on, are under compression.
  int negatives = 0;
};

/// For a planar glyph with some area.
Ellipse ellipseOf(const Glyph& glyph);
/// The ellipses of planar glyphs, without those that have next to no area.
Ellipses ellipsesOf(const std::vector<Glyph>& glyphs);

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

struct Spots
{
  /// The share of each pixel that glyphs cover.
  Raster<float> coverage;
  /// The glyphs' colours over black; empty if they have none.
  Raster<std::uint8_t> colors;
};

/// Draws glyphs that are given in lattice coordinates. `colors` is null, or has three bytes each.
Spots drawSpots(const std::vector<Glyph>& glyphs, const std::uint8_t* colors, GlyphOptions options,
                const Box& box, const Domain& domain, const Execution& execution);

/// Red, green and blue for the x, y and z of a direction, fading to grey as its length falls
/// from 1.
std::array<std::uint8_t, 3> directionColor(const Vec3& direction);

} // namespace ft::packing
