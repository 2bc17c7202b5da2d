#pragma once

#include "Core/Domain/Tracer.h"
#include "Core/Geometry/Periodic.h"

namespace ft::streamlines
{

/// A planar streamline of at least two points.
struct Line
{
  double length() const { return points.back().arc; }

  std::vector<LinePoint> points;
  /// The last point stands for the first.
  bool closed = false;
  /// Whether each end lies where the data ends, as opposed to in the open.
  std::array<bool, 2> cut{};
  /// The number of its seed, by which it keeps its look from frame to frame; -1 if it need not.
  Index name = -1;
  /// Which of the points is the seed.
  std::size_t seed = 0;
};

} // namespace ft::streamlines
