#include "Core/Sampling/VisibleCells.h"

namespace ft
{
namespace
{

void readPointValues(VisibleCells& result, int channels, const Execution& execution)
{
  Index size = 0;
  for (BlockCells& part : result.blocks)
  {
    part.assignSlots(channels + 1, size, execution);
  }
  requireMemory(8.0 * static_cast<double>(size), "the input's size");
  result.values.resize(size);
  for (const BlockCells& part : result.blocks)
  {
    execution.forRanges(static_cast<Index>(part.slots.size()), 4096, [&](Index begin, Index end) {
      if (std::all_of(&part.slots[begin], &part.slots[end - 1] + 1,
                      [](Index slot) { return slot < 0; }))
      {
        return;
      }
      std::vector<double> tuples((end - begin) * channels);
      part.reader.read(begin, 1, end - begin, tuples.data());
      for (Index id = begin; id < end; ++id)
      {
        if (part.slots[id] >= 0)
        {
          addWeighted(&tuples[(id - begin) * channels], channels, 1,
                      &result.values[part.slots[id]]);
        }
      }
    });
  }
}

} // namespace

void BlockCells::assignSlots(int width, Index& next, const Execution& execution)
{
  // If the whole mesh is drawn, so few points are unused that all get a slot.
  const bool isWhole = footprint.keepsPlaces();
  std::vector<std::atomic<bool>> used(block.size(false));
  execution.stage(0, 0).forEach(isWhole ? 0 : static_cast<Index>(marks.size()), [&](Index run) {
    const auto cells = marks[run].empty() ? nullptr : block.mesh->cellReader();
    for (const Footprint::Mark& mark : marks[run])
    {
      for (const Index id : cells->points(mark.cell))
      {
        used[id].store(true, std::memory_order_relaxed);
      }
    }
  });
  slots.resize(used.size());
  Index slot = next;
  for (std::size_t id = 0; id < used.size(); ++id)
  {
    slots[id] = isWhole || used[id].load(std::memory_order_relaxed)
                    ? std::exchange(slot, slot + width)
                    : -1;
  }
  next = slot;
}

VisibleCells findVisibleCells(const Resampling& job, const Execution& execution)
{
  VisibleCells result;
  for (std::size_t b = 0; b < job.blocks.size(); ++b)
  {
    const Execution step =
        execution.stage(0, 0.6).step(static_cast<Index>(b), static_cast<Index>(job.blocks.size()));
    BlockCells part(job.blocks[b], job, step.stage(0, 0));
    if (part.reader.complete())
    {
      // Where cells are smaller than pixels, most hold none and are passed over.
      if (job.geometry.cellSize > job.frame.pixelSize())
      {
        part.footprint.keepPlacesFor(job.box, step.stage(0, 0));
      }
      part.marks = part.footprint.cellsNear(job.box, 0, step);
      result.blocks.push_back(std::move(part));
    }
  }
  if (!job.channels.onCells())
  {
    readPointValues(result, job.channels.count(), execution.stage(0.6, 1));
  }
  else if (job.channels.smoothCells)
  {
    averageCellValues(result, job, execution.stage(0.6, 1));
  }
  return result;
}

} // namespace ft
