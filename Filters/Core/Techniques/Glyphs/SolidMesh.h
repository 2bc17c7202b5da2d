#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Techniques/Glyphs/Glyphs.h"

namespace ft::packing
{

/// GlyphMesh for glyphs with three axes. Each is a stretched copy of one of a few variants, which
/// fit the unit ball and have the same quadrilaterals. Their x is the major axis, and z the minor.
class SolidMesh
{
public:
  explicit SolidMesh(const GlyphOptions& options);

  int pointCount() const { return pointCount_; }
  const std::vector<std::vector<int>>& polygons() const { return polygons_; }
  int variantOf(const Glyph& glyph) const;
  /// What a variant's x, y and z become.
  Axes axesOf(const Glyph& glyph) const;
  void place(const Glyph& glyph, double* positions, float* directions) const;

  /// Variant after variant.
  std::vector<Vec3> points;
  std::vector<Vec3> normals;

private:
  /// A point of a curve in the plane, and the normal there.
  struct Knot
  {
    Vec3 at;
    Vec3 normal;
  };
  using Curve = std::vector<Knot>;

  static Curve superellipse(int steps, double turn, double exponent);
  static Curve creased(const std::vector<Vec3>& corners);
  /// Turns a profile of height and radius about the x or the z axis, along a closed ring.
  void addVariant(const Curve& profile, const Curve& ring, bool aboutZ);

  GlyphOptions options_;
  int pointCount_ = 0;
  std::vector<std::vector<int>> polygons_;
};

} // namespace ft::packing
