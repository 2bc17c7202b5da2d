#pragma once

#include "Core/Techniques/Packing/Darts/Quadtree.h"

namespace ft::packing
{

/// The inverse of an ellipse's metric over its mean radius. The sum of two of these, times the sum
/// of the radii, closely bounds the centres at which the two would overlap.
struct ScaledInverse
{
  static ScaledInverse of(const Metric& g)
  {
    const float squared = 1 / std::sqrt(static_cast<float>(g.determinant()));
    const float radius = std::sqrt(squared);
    return {radius, g.yy * squared * radius, g.xx * squared * radius, -g.xy * squared * radius};
  }

  float radius;
  float xx;
  float yy;
  float xy;
};

/// What one task finds: darts, and the cells whose candidates are still to be tried.
struct DartsAndCells
{
  std::vector<Dart> darts;
  std::vector<Cell> cells;
};

/// What all tasks of one round found. The lists stay apart because joining them would be serial.
using DartRound = std::vector<DartsAndCells>;

/// One round of gap filling, counted from 0: tries the cells that the `last` round left. Returns
/// the darts that miss all samples, and the quarters of those cells that may still have room.
DartRound searchGaps(const Quadtree& tree, const Ellipses& samples, const DartRound& last,
                     int round, const Execution& execution);

} // namespace ft::packing
