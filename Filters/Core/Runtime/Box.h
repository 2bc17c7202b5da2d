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

  /// The least box that holds both, neither of which is empty.
  Box united(Box other) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      other.begin[axis] = std::min(begin[axis], other.begin[axis]);
      other.end[axis] = std::max(end[axis], other.end[axis]);
    }
    return other;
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

} // namespace ft
