#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace ft
{

using Index = std::int64_t;
using Pixel = std::array<int, 3>;

/// `value` modulo `period`, never negative.
inline int wrapIndex(int value, int period)
{
  const int rest = value % period;
  return rest < 0 ? rest + period : rest;
}

/// Division that rounds towards minus infinity; `divisor` is positive.
inline int floorDivide(int value, int divisor)
{
  return (value - wrapIndex(value, divisor)) / divisor;
}

/// The pixels from `begin` up to, and not including, `end`. A planar box is one pixel deep.
struct Box
{
  Pixel begin{0, 0, 0};
  Pixel end{0, 0, 0};

  static Box ofSize(int nx, int ny, int nz = 1) { return {{0, 0, 0}, {nx, ny, nz}}; }

  int size(int axis) const { return std::max(0, end[axis] - begin[axis]); }
  Index rows() const { return Index{size(1)} * size(2); }
  Index count() const { return size(0) * rows(); }
  bool empty() const { return end[0] <= begin[0] || end[1] <= begin[1] || end[2] <= begin[2]; }

  bool contains(int x, int y, int z = 0) const
  {
    return x >= begin[0] && x < end[0] && y >= begin[1] && y < end[1] && z >= begin[2] &&
           z < end[2];
  }

  /// Position in storage, where x runs fastest.
  Index offset(int x, int y, int z = 0) const
  {
    return (Index{z - begin[2]} * (end[1] - begin[1]) + (y - begin[1])) * (end[0] - begin[0]) +
           (x - begin[0]);
  }

  Pixel pixelAt(Index offset) const
  {
    const Index row = offset / size(0);
    return {begin[0] + static_cast<int>(offset % size(0)),
            begin[1] + static_cast<int>(row % size(1)), begin[2] + static_cast<int>(row / size(1))};
  }

  Box intersection(const Box& other) const
  {
    Box common;
    for (int axis = 0; axis < 3; ++axis)
    {
      common.begin[axis] = std::max(begin[axis], other.begin[axis]);
      common.end[axis] = std::min(end[axis], other.end[axis]);
    }
    return common.empty() ? Box{} : common;
  }

  bool contains(const Box& other) const { return intersection(other).count() == other.count(); }

  /// Wider by `margin` on both sides of the first `dimension` axes.
  Box grown(int margin, int dimension) const
  {
    Box wider = *this;
    for (int axis = 0; axis < dimension && !empty(); ++axis)
    {
      wider.begin[axis] -= margin;
      wider.end[axis] += margin;
    }
    return wider;
  }

  /// Cut into boxes of at most `side` pixels along each axis.
  std::vector<Box> split(int side) const
  {
    std::vector<Box> parts;
    for (int z = begin[2]; z < end[2]; z += side)
    {
      for (int y = begin[1]; y < end[1]; y += side)
      {
        for (int x = begin[0]; x < end[0]; x += side)
        {
          parts.push_back(intersection({{x, y, z}, {x + side, y + side, z + side}}));
        }
      }
    }
    return parts;
  }

  bool operator==(const Box& other) const { return begin == other.begin && end == other.end; }
};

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
