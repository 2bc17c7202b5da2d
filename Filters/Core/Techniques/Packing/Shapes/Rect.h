#pragma once

#include "Core/Techniques/Packing/Shapes/Ellipse.h"

namespace ft::packing
{

/// An upright rectangle, by its centre and half its sides.
struct Rect
{
  static Rect between(double left, double bottom, double right, double top)
  {
    return {(left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2};
  }

  static Rect around(const Ellipse& ellipse, double growth = clearance)
  {
    return {ellipse.x, ellipse.y, growth * ellipse.halfWidth, growth * ellipse.halfHeight};
  }

  Rect grown(double dx, double dy) const { return {x, y, halfWidth + dx, halfHeight + dy}; }

  bool holds(const Rect& inner) const
  {
    return std::abs(inner.x - x) + inner.halfWidth <= halfWidth &&
           std::abs(inner.y - y) + inner.halfHeight <= halfHeight;
  }

  Rect joined(const Rect& other) const
  {
    return between(std::min(x - halfWidth, other.x - other.halfWidth),
                   std::min(y - halfHeight, other.y - other.halfHeight),
                   std::max(x + halfWidth, other.x + other.halfWidth),
                   std::max(y + halfHeight, other.y + other.halfHeight));
  }

  double x = 0;
  double y = 0;
  double halfWidth = 0;
  double halfHeight = 0;
};

} // namespace ft::packing
