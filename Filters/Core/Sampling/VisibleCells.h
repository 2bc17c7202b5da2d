#pragma once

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
  std::vector<Index> slots;
};

struct VisibleCells
{
  std::vector<BlockCells> blocks;
  std::vector<double> values;
};

/// Cell data is averaged to the points, across blocks too. Cell data that stays constant has no
/// slots.
VisibleCells findVisibleCells(const Resampling& job, const Execution& execution);

} // namespace ft
