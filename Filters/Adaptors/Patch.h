#pragma once

#include "Adaptors/Footprint.h"
#include "Adaptors/Resample.h"

#include <memory>

namespace ft
{

/// The cells of one block that reach a box, with the values at their points.
struct Patch
{
  Patch(const Block& source, const Resampling& job, const Execution& execution)
    : block(source), reader(source.data, job.channels, execution),
      footprint(source.data, job.shape, job.frame)
  {
  }

  Block block;
  ChannelReader reader;
  Footprint footprint;
  std::vector<Footprint::Mark> marks;
  /// For each point, where its weighted channels start in Patches::values; -1 if no marked cell
  /// uses it.
  std::vector<Index> slots;
};

struct Patches
{
  std::vector<Patch> patches;
  std::vector<double> values;
};

/// Cell data is averaged to the points, across blocks too. Cell data that stays constant has no
/// slots.
Patches makePatches(const Resampling& job, const Execution& execution);

} // namespace ft
