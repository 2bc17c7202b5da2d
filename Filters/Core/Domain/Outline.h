#pragma once

#include "Core/Domain/Bounds.h"
#include "Core/Domain/View.h"

#include <vector>

namespace ft
{

/// Keeps the part of a convex polygon where the linear function `depth` is not negative, by
/// Sutherland and Hodgman's method.
template <class Depth> void cutOutline(std::vector<Vec3>& outline, const Depth& depth)
{
  const std::size_t count = outline.size();
  for (std::size_t i = 0; i < count; ++i)
  {
    const Vec3 from = outline[i];
    const Vec3 to = outline[(i + 1) % count];
    const double before = depth(from);
    const double after = depth(to);
    if (before >= 0)
    {
      outline.push_back(from);
    }
    if ((before < 0 && after > 0) || (before > 0 && after < 0))
    {
      outline.push_back(from + before / (before - after) * (to - from));
    }
  }
  outline.erase(outline.begin(), outline.begin() + static_cast<Index>(count));
}

/// Keeps the part that `toWorld` puts within bounds.
template <class ToWorld>
void cutOutline(std::vector<Vec3>& outline, const Bounds& bounds, const ToWorld& toWorld)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const Range range = rangeAlong(bounds, axis);
    cutOutline(outline, [&](const Vec3& p) { return toWorld(p)[axis] - range.low; });
    cutOutline(outline, [&](const Vec3& p) { return range.high - toWorld(p)[axis]; });
  }
}

/// Keeps the part that `toWorld` puts in view, however far away.
template <class ToWorld>
void cutOutline(std::vector<Vec3>& outline, const View& view, const ToWorld& toWorld)
{
  for (int face = 0; face < 5; ++face)
  {
    const auto depth = [&](const Vec3& p) { return view.inside(face, toWorld(p)); };
    if (!std::all_of(outline.begin(), outline.end(), [&](const Vec3& p) { return depth(p) >= 0; }))
    {
      cutOutline(outline, depth);
    }
  }
}

} // namespace ft
