#include "Core/Resample/Cells/VisibleCells.h"

namespace ft
{
namespace
{

void readPointValues(VisibleCells& result, Index slots, int channels, const Execution& execution)
{
  requireMemory(8.0 * static_cast<double>(slots) * (channels + 1), "the input's size");
  result.values.resize(slots * (channels + 1));
  for (const BlockCells& part : result.blocks)
  {
    execution.forRanges(part.block.size(false), 4096, [&](Index begin, Index end) {
      while (begin < end && part.slotOf(begin) < 0)
      {
        ++begin;
      }
      if (begin == end)
      {
        return;
      }
      UnsetVector<double> tuples((end - begin) * channels);
      part.reader.read(begin, 1, end - begin, tuples.data());
      withKnownCount(channels, [&](auto count) {
        for (Index id = begin; id < end; ++id)
        {
          if (const Index slot = part.slotOf(id); slot >= 0)
          {
            double* sum = &result.values[slot * (count + 1)];
            std::fill_n(sum, count + 1, 0);
            addWeighted(&tuples[(id - begin) * count], count, 1, sum);
          }
        }
      });
    });
  }
}

} // namespace

void BlockCells::assignSlots(Index& next, const Execution& execution)
{
  // If the whole mesh is drawn, so few points are unused that all get a slot.
  if (footprint.keepsPlaces())
  {
    firstSlot = std::exchange(next, next + block.size(false));
    return;
  }
  std::vector<std::atomic<bool>> used(block.size(false));
  execution.aside().forEach(static_cast<Index>(marks.size()), [&](Index run) {
    const auto cells = marks[run].empty() ? nullptr : block.mesh->cellReader();
    for (const Footprint::Mark& mark : marks[run])
    {
      for (Index cell = mark.cell; cell < mark.cell + mark.count; ++cell)
      {
        for (const Index id : cells->points(cell))
        {
          used[id].store(true, std::memory_order_relaxed);
        }
      }
    }
  });
  slots.resize(used.size());
  Index slot = next;
  for (std::size_t id = 0; id < used.size(); ++id)
  {
    slots[id] = used[id].load(std::memory_order_relaxed) ? slot++ : -1;
  }
  next = slot;
}

VisibleCells findVisibleCells(const Resampling& job, const Execution& execution)
{
  VisibleCells result;
  Index slots = 0;
  const bool hasValues = !job.channels.onCells() || job.channels.smoothCells;
  for (std::size_t b = 0; b < job.blocks.size(); ++b)
  {
    const Execution step =
        execution.step(0, 2).step(static_cast<Index>(b), static_cast<Index>(job.blocks.size()));
    BlockCells part(job.blocks[b], job, step.aside());
    if (part.reader.complete())
    {
      // Where cells are smaller than pixels, most hold none and are passed over.
      if (job.geometry.cellSize > job.frame.pixelSize())
      {
        part.footprint.keepPlacesFor(job.box, step.aside());
      }
      part.marks = part.footprint.cellsIn(Bands(job.box), step);
      if (hasValues)
      {
        part.assignSlots(slots, step);
      }
      result.blocks.push_back(std::move(part));
    }
  }
  if (!job.channels.onCells())
  {
    readPointValues(result, slots, job.channels.count(), execution.step(1, 2));
  }
  else if (hasValues)
  {
    averageCellValues(result, slots, job, execution.step(1, 2));
  }
  return result;
}

} // namespace ft
