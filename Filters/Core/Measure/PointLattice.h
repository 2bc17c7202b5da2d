#pragma once

#include "Core/Data/Mesh.h"

#include <optional>

namespace ft
{

/// A grid along the world's axes, on whose nodes some points lie.
struct PointLattice
{
  GridLines lines;
  /// The lines are evenly spaced along every axis.
  bool even = true;
  /// The first point on each node, in the order of storage; -1 where there is none.
  std::vector<Index> pointAt;
  /// Each further point on a node, after the first one there.
  std::vector<std::array<Index, 2>> repeats;
};

/// The grid that points form, in any order and with gaps; nothing if they are scattered. The
/// `flatAxis`, unless it is -1, is ignored, and gets one line at `level`. Steps that are over
/// `gapWidth` times as wide as those around them hold lines without points, unless that is 0.
std::optional<PointLattice> findLattice(const std::vector<Vec3>& points, int flatAxis, double level,
                                        double gapWidth, const Execution& execution);

} // namespace ft
