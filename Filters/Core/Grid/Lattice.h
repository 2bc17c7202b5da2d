#pragma once

#include "Core/Runtime/Box.h"

namespace ft
{

/// The whole grid of an output. Pixel centres have integer coordinates, starting at zero.
struct Lattice
{
  Pixel size{0, 0, 1};
  std::array<bool, 3> periodic{false, false, false};

  int dimension() const { return size[2] > 1 ? 3 : 2; }
  Box box() const { return {{0, 0, 0}, size}; }

  /// The coordinate inside the lattice that `value` stands for; -1 past a border that does not
  /// wrap.
  int wrap(int axis, int value) const
  {
    if (value >= 0 && value < size[axis])
    {
      return value;
    }
    return periodic[axis] ? wrapIndex(value, size[axis]) : -1;
  }

  /// Like wrap(), but a border that does not wrap repeats its last pixel.
  int wrapOrClamp(int axis, int value) const
  {
    const int wrapped = wrap(axis, value);
    return wrapped >= 0 ? wrapped : std::clamp(value, 0, size[axis] - 1);
  }

  /// `reach` cut off at the borders that do not wrap.
  Box clipped(Box reach) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      reach.begin[axis] = periodic[axis] ? reach.begin[axis] : std::max(reach.begin[axis], 0);
      reach.end[axis] = periodic[axis] ? reach.end[axis] : std::min(reach.end[axis], size[axis]);
    }
    return reach;
  }

  /// The part of the lattice needed to read anywhere in `reach`. Where `reach` passes a periodic
  /// border, that is the whole axis.
  Box cover(const Box& reach) const
  {
    Box covered = reach;
    for (int axis = 0; axis < 3 && !reach.empty(); ++axis)
    {
      if (periodic[axis] && (reach.begin[axis] < 0 || reach.end[axis] > size[axis]))
      {
        covered.begin[axis] = 0;
        covered.end[axis] = size[axis];
      }
    }
    return covered.intersection(box());
  }

  /// The pixels within `radius` of `piece`.
  Box halo(const Box& piece, int radius) const { return cover(piece.grown(radius, dimension())); }
};

} // namespace ft
