#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"
#include "Core/Grid/Statistics.h"

namespace ft
{

/// A position in an atlas. The centres of texels have whole coordinates.
struct Uv
{
  float x = 0;
  float y = 0;

  bool operator==(const Uv& other) const { return x == other.x && y == other.y; }
  Vec3 vector() const { return {x, y}; }
};

/// Where a surface's triangles lie in an atlas.
struct Layout
{
  Axes cornersOf(int triangle) const
  {
    const Uv* at = &corners[Index{3} * triangle];
    return {at[0].vector(), at[1].vector(), at[2].vector()};
  }

  /// The weights of a triangle's corners at a position; not finite if it is squashed.
  Vec3 weightsAt(int triangle, const Vec3& place) const
  {
    const Axes flat = cornersOf(triangle);
    const double inverse = 1 / cross(flat[1] - flat[0], flat[2] - flat[0]).z;
    const double second = inverse * cross(place - flat[0], flat[2] - flat[0]).z;
    const double third = inverse * cross(flat[1] - flat[0], place - flat[0]).z;
    return {1 - second - third, second, third};
  }

  Box box;
  std::vector<Uv> corners;
  /// The world width of a texel.
  double texel = 1;
};

/// Cuts a surface into charts, and packs them with room for a texel of padding around each.
///
/// A chart is a connected set of triangles, projected along one direction that is within 44 degrees
/// of all their normals. That needs no solver, never fails, and stretches a texel at most 1.4
/// times.
Layout layOut(const SurfaceMesh& mesh, double texel, const Execution& execution);

/// The x that a flat triangle covers between two heights.
inline Range spanOf(const Axes& triangle, double bottom, double top)
{
  Range span;
  for (int i = 0; i < 3; ++i)
  {
    const Vec3& p = triangle[i];
    const Vec3& q = triangle[i == 2 ? 0 : i + 1];
    const Vec3& a = p.y <= q.y ? p : q;
    const Vec3& b = p.y <= q.y ? q : p;
    if (a.y <= top && b.y >= bottom)
    {
      const double slope = b.y > a.y ? (b.x - a.x) / (b.y - a.y) : 0;
      const double from = a.y < bottom ? a.x + (bottom - a.y) * slope : a.x;
      const double to = b.y > top ? a.x + (top - a.y) * slope : b.x;
      span.include({std::min(from, to), std::max(from, to)});
    }
  }
  return span;
}

/// Interpolation reads the texels up to this far from a triangle, along each axis.
constexpr double paddingWidth = 1.01;

/// Calls `visit(y, first, last)` for each row's texels within `margin` of a flat triangle along
/// both axes, as far as they lie in `limits`.
template <class Visit>
void forSpans(const Axes& triangle, double margin, const Box& limits, const Visit& visit)
{
  const auto [bottom, top] = std::minmax({triangle[0].y, triangle[1].y, triangle[2].y});
  const auto firstFrom = [&](double value, int axis) {
    return static_cast<int>(
        std::clamp<double>(std::ceil(value), limits.begin[axis], limits.end[axis]));
  };
  const auto lastUpTo = [&](double value, int axis) {
    return static_cast<int>(
        std::clamp<double>(std::floor(value), limits.begin[axis] - 1, limits.end[axis] - 1));
  };
  for (int y = firstFrom(bottom - margin, 1), end = lastUpTo(top + margin, 1); y <= end; ++y)
  {
    const Range span = spanOf(triangle, y - margin, y + margin);
    visit(y, firstFrom(span.low - margin, 0), lastUpTo(span.high + margin, 0));
  }
}

} // namespace ft
