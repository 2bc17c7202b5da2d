#pragma once

#include "Core/Techniques/Topology/CriticalPoints.h"

namespace ft
{

/// The squares between a plane's pixels, in which vectors are bilinear. CriticalPoints.h describes
/// the members.
struct SquareCells
{
  /// Those whose position, rounded down, lies in the box, in row order. The test for winding is
  /// exact and breaks ties one way, so a zero on an edge or a corner counts once.
  Zeros findZeros(double mergeDistance, const Execution& execution) const;

  std::optional<CriticalPoint> classify(const Zero& zero, const Criteria& criteria) const
  {
    return classifyZero(field, zero, criteria);
  }

  VectorSampler field;
  /// It may pass a periodic border, and positions then do too.
  Box box;
  /// The width in pixels of the cells of the data that the lattice was resampled from: at a
  /// position, and at most.
  std::function<double(const Vec3&)> cellAt = [](const Vec3&) { return 1; };
  double widestCell = 1;
};

} // namespace ft
