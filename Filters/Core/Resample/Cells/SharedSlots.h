#pragma once

#include "Core/Resample/Cells/VisibleCells.h"

namespace ft
{

/// The points of the marked cells, in whatever block.
struct Places
{
  Index count = 0;
  /// Their bounds in lattice coordinates.
  Spans bounds;
};

/// Gives a slot to each point of the marked cells, and the same slot to all points that coincide
/// with it.
Places assignSharedSlots(std::vector<BlockCells>& blocks, const Execution& execution);

} // namespace ft
