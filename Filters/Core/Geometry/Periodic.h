#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Vec3.h"

namespace ft
{

/// Calls `visit(shift)` for each whole number of periods that brings part of the rectangle between
/// two corners into the lattice.
template <class Visit>
void forPeriods(const Lattice& lattice, const Vec3& low, const Vec3& high, const Visit& visit)
{
  const auto period = [&](int axis, double value) {
    return lattice.periodic[axis] ? static_cast<int>(std::floor(value / lattice.size[axis])) : 0;
  };
  for (int j = period(1, low.y); j <= period(1, high.y); ++j)
  {
    for (int i = period(0, low.x); i <= period(0, high.x); ++i)
    {
      visit(Vec3{-1.0 * i * lattice.size[0], -1.0 * j * lattice.size[1]});
    }
  }
}

/// Cuts the pixels from `begin` to `end` of a row where it wraps; past a border that does not wrap
/// there may be none. Calls `visit(x, column, length)` for each run, which starts at x and so in
/// that column of the lattice.
template <class Visit> void forRuns(const Lattice& lattice, int begin, int end, const Visit& visit)
{
  for (int x = begin; x < end;)
  {
    const int column = lattice.wrap(0, x);
    const int length = std::min(end - x, lattice.size[0] - column);
    visit(x, column, length);
    x += length;
  }
}

/// The shortest way between two points of a plane that are `offset` apart, which may cross a
/// periodic border.
inline Vec3 shortest(const Lattice& lattice, Vec3 offset)
{
  for (int axis = 0; axis < 2; ++axis)
  {
    if (lattice.periodic[axis])
    {
      offset[axis] -= lattice.size[axis] * std::round(offset[axis] / lattice.size[axis]);
    }
  }
  return offset;
}

} // namespace ft
