#pragma once

#include "Core/Techniques/Packing/Shapes/Ellipse.h"

namespace ft::packing
{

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

inline Glyph glyphOf(const Ellipse& ellipse)
{
  const Axes2 axes = axesOf(ellipse.g);
  return {{ellipse.x, ellipse.y}, axes.majorAxis(), axes.minorAxis()};
}
/// For a planar glyph with some area.
Ellipse ellipseOf(const Glyph& glyph);
/// The ellipses of planar glyphs, without those that have next to no area.
Ellipses ellipsesOf(const std::vector<Glyph>& glyphs);

} // namespace ft::packing
