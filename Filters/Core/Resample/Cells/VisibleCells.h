#pragma once

#include "Core/Resample/Cells/Footprint.h"
#include "Core/Resample/Resample.h"
#include "Core/Runtime/LargeVector.h"

namespace ft
{

/// The cells of one block that reach a box, with the values at their points.
struct BlockCells
{
  BlockCells(const Block& source, const Resampling& job, const Execution& execution)
    : block(source), reader(source, job.channels, execution),
      footprint(source, job.geometry, job.frame)
  {
  }

  const Block& block;
  ChannelReader reader;
  Footprint footprint;
  Footprint::Marks marks;
  /// Each point's slot; negative if no marked cell uses it. Empty if all points have slots, which
  /// count up from `firstSlot`.
  UnsetVector<Index> slots;
  Index firstSlot = 0;

  Index slotOf(Index id) const { return slots.empty() ? firstSlot + id : slots[id]; }
  /// Gives the points of the marked cells the slots from `next` on.
  void assignSlots(Index& next, const Execution& execution);
};

struct VisibleCells
{
  std::vector<BlockCells> blocks;
  /// For each slot, the weighted channels as addWeighted() sums them.
  UnsetVector<double> values;
  /// Whether some cell was left out of those for having no data.
  bool hasEmptyCells = false;
};

/// Cell data is averaged to the points, across blocks too. Cell data that stays constant has no
/// values.
VisibleCells findVisibleCells(const Resampling& job, const Execution& execution);

/// The part of that which finds the values of so many `slots` from cell data.
void averageCellValues(VisibleCells& result, Index slots, const Resampling& job,
                       const Execution& execution);

} // namespace ft
