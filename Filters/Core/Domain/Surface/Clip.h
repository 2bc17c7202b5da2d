#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/Bounds.h"

namespace ft
{

/// What is left of one triangle.
struct TrianglePieces
{
  /// Takes the points for a convex outline.
  void fillOutline()
  {
    for (int i = 2; i < static_cast<int>(points.size()); ++i)
    {
      triangles.push_back({0, i - 1, i});
    }
  }

  /// As weights of its corners.
  std::vector<Vec3> points;
  std::vector<std::array<int, 3>> triangles;
};

/// Replaces each of a block's triangles by the pieces that `cut` makes, given its corners in the
/// world, and those as the first points. Arrays are interpolated as below.
Output cutTriangles(const Block& triangles,
                    const std::function<void(const Axes&, TrianglePieces&)>& cut, double fillValue,
                    const Execution& execution);

/// The parts of a block's triangles that lie within bounds, with its arrays interpolated. NaN,
/// `fillValue` and the customary fill values are not blended into their neighbours.
Output clipTriangles(const Block& triangles, const Bounds& bounds, double fillValue,
                     const Execution& execution);

} // namespace ft
