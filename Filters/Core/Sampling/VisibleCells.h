#pragma once

#include "Core/Field/LargeVector.h"
#include "Core/Sampling/Footprint.h"
#include "Core/Sampling/Resample.h"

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
  /// For each point, where its weighted channels start in VisibleCells::values; negative if no
  /// marked cell uses it.
  LargeVector<Index> slots;

  /// Gives the points of the marked cells the slots from `next` on, `width` apart.
  void assignSlots(int width, Index& next, const Execution& execution);
};

struct VisibleCells
{
  std::vector<BlockCells> blocks;
  LargeVector<double> values;
};

/// Cell data is averaged to the points, across blocks too. Cell data that stays constant has no
/// slots.
VisibleCells findVisibleCells(const Resampling& job, const Execution& execution);

/// The part of that which fills the slots and values from cell data.
void averageCellValues(VisibleCells& result, const Resampling& job, const Execution& execution);

} // namespace ft
