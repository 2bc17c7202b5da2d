#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Grid/Tensor.h"

/// Ellipses on a surface and ellipsoids lie in space, and are searched and relaxed by the same
/// code. Both kinds have these functions, in which `offset` leads from the centre of `a` to that of
/// `b`:
///
///     centreOf(a), boundsOf(a)          Its centre, and a Cuboid around it.
///     semiAxes(a)                       The axes that map the unit ball to it.
///     overlap(a, b, offset, growth)     Whether the two overlap when enlarged by `growth`.
///     mayOverlap(a, b, offset, growth)  A quicker test, which holds for all that do.
///     seenFrom(a, b, offset)            `b` as a Neighbour of `a`; nothing if on another sheet.
namespace ft::packing
{

/// Samples in space are kept this much further apart than touching.
constexpr double clearanceInSpace = 1.002;

/// An upright box in space, by its centre and half its sides.
struct Cuboid
{
  Cuboid grown(double factor) const { return {centre, factor * half}; }

  bool meets(const Cuboid& other) const
  {
    const Vec3 apart = other.centre - centre;
    const Vec3 reach = other.half + half;
    return std::abs(apart.x) <= reach.x && std::abs(apart.y) <= reach.y &&
           std::abs(apart.z) <= reach.z;
  }
  bool holds(const Vec3& point) const { return meets({point, {}}); }

  Vec3 centre;
  Vec3 half;
};

/// One sample as another sees it: the way to its centre, and the inverse of its metric.
struct Neighbour
{
  Vec3 offset;
  Tensor3 shape;
};

/// The length of a domain along each axis that wraps, and 0 along the others.
inline Vec3 periodOf(const Lattice& lattice)
{
  const auto along = [&](int axis) {
    return lattice.periodic[axis] ? lattice.size[axis] - 1.0 : 0;
  };
  return {along(0), along(1), along(2)};
}

/// The shortest way between two samples, which may cross a periodic border.
template <class Sample> Vec3 offsetBetween(const Sample& from, const Sample& to, const Vec3& period)
{
  Vec3 offset = centreOf(to) - centreOf(from);
  for (int axis = 0; axis < 3; ++axis)
  {
    offset[axis] -= period[axis] > 0 ? period[axis] * std::round(offset[axis] / period[axis]) : 0;
  }
  return offset;
}

} // namespace ft::packing
