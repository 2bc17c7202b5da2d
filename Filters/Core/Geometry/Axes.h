#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Vec3.h"

#include <array>

namespace ft
{

using Axes = std::array<Vec3, 3>;

constexpr Axes worldAxes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};

/// The components of `vector` along each of three axes.
inline Vec3 project(const Axes& axes, const Vec3& vector)
{
  return {dot(axes[0], vector), dot(axes[1], vector), dot(axes[2], vector)};
}

inline Vec3 combine(const Axes& axes, const Vec3& weights)
{
  return weights.x * axes[0] + weights.y * axes[1] + weights.z * axes[2];
}

/// The axes that undo combine(): project(dualAxes(a), combine(a, w)) is w. Not finite if `axes` are
/// flat.
Axes dualAxes(const Axes& axes);

/// Axes for the plane across `normal`, which comes last. The first two stay close to `near`.
Axes planeAxes(const Vec3& normal, const Axes& near);

/// Corner `index`, from 0 to 7, of the box between two points.
inline Vec3 corner(const Vec3& low, const Vec3& high, int index)
{
  return {index & 1 ? high.x : low.x, index & 2 ? high.y : low.y, index & 4 ? high.z : low.z};
}

inline Vec3 firstPoint(const Box& box)
{
  return {1.0 * box.begin[0], 1.0 * box.begin[1], 1.0 * box.begin[2]};
}
inline Vec3 lastPoint(const Box& box)
{
  return {box.end[0] - 1.0, box.end[1] - 1.0, box.end[2] - 1.0};
}

} // namespace ft
