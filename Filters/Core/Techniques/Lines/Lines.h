#pragma once

#include "Core/Domain/Tracer.h"

namespace ft::streamlines
{

/// A streamline of at least two points, which are places of some domain.
template <class Place> struct Streamline
{
  double length() const { return points.back().arc; }

  std::vector<TracedPoint<Place>> points;
  /// Whether it is a loop, whose last point stands for the first.
  bool closed = false;
  /// Whether each end lies where the data ends, as opposed to in the open.
  std::array<bool, 2> cut{};
  /// The number of its seed, by which it keeps its look from frame to frame; -1 if it need not.
  Index name = -1;
  /// Which of the points is the seed.
  std::size_t seed = 0;
};

/// In a plane. Places are in pixels, and do not wrap on periodic axes.
using Line = Streamline<Vec3>;
using LinePoint = TracedPoint<Vec3>;

} // namespace ft::streamlines
