#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Grid/Statistics.h"

namespace ft
{

/// A box, by its range along each axis.
using Spans = std::array<Range, 3>;

inline void include(Spans& bounds, const Vec3& position)
{
  bounds[0].include({position.x, position.x});
  bounds[1].include({position.y, position.y});
  bounds[2].include({position.z, position.z});
}

inline void include(Spans& bounds, const Spans& other)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    bounds[axis].include(other[axis]);
  }
}

inline bool holds(const Spans& bounds, const Vec3& position)
{
  const auto on = [&](int axis) {
    return position[axis] >= bounds[axis].low && position[axis] <= bounds[axis].high;
  };
  return on(0) && on(1) && on(2);
}

inline Spans boundsOf(const Vec3* positions, std::size_t count)
{
  Spans bounds;
  for (std::size_t i = 0; i < count; ++i)
  {
    include(bounds, positions[i]);
  }
  return bounds;
}

/// The bounds of a box's corners, after `turn` has mapped them.
template <class Turn> Spans boundsOfBox(const Vec3& low, const Vec3& high, const Turn& turn)
{
  Spans bounds;
  for (int i = 0; i < 8; ++i)
  {
    include(bounds, turn(corner(low, high, i)));
  }
  return bounds;
}

} // namespace ft
