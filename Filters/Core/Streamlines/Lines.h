#pragma once

#include "Core/Field/Lattice.h"
#include "Core/Field/Vec3.h"

namespace ft::streamlines
{

struct LinePoint
{
  /// In pixels. It does not wrap on periodic axes, so a line has no jumps.
  Vec3 position;
  /// Downstream, of unit length.
  Vec3 tangent;
  /// The distance along the line from its first point.
  double arc = 0;
};

/// A planar streamline of at least two points.
struct Line
{
  double length() const { return points.back().arc; }

  std::vector<LinePoint> points;
  /// The last point stands for the first.
  bool closed = false;
  /// Whether each end lies where the data ends, as opposed to in the open.
  std::array<bool, 2> cut{};
};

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

/// The shortest offset that `offset` stands for.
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

} // namespace ft::streamlines
