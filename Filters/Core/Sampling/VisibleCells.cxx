#include "Core/Sampling/VisibleCells.h"

#include "Core/Field/Random.h"

#include <numeric>

namespace ft
{
namespace
{

/// Calls `use(id)` once for each point of the marked cells; it returns the point's slot.
template <class Use> void assignSlots(BlockCells& part, const Execution& execution, const Use& use)
{
  part.slots.assign(part.block.size(false), -1);
  const std::unique_ptr<CellReader> cells = part.block.mesh->cellReader();
  for (std::size_t i = 0; i < part.marks.size(); ++i)
  {
    if (i % cellsPerRun == 0)
    {
      execution.checkpoint(0);
    }
    for (const Index id : cells->points(part.marks[i].cell))
    {
      part.slots[id] = part.slots[id] < 0 ? use(id) : part.slots[id];
    }
  }
}

void readPointValues(VisibleCells& result, int channels, const Execution& execution)
{
  Index size = 0;
  for (BlockCells& part : result.blocks)
  {
    assignSlots(part, execution, [&](Index) { return std::exchange(size, size + channels + 1); });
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

/// Equal for points that coincide, in whatever block of one level.
std::uint64_t placeKey(const BlockCells& part, Index id)
{
  const Vec3 position = part.footprint.position(id);
  // The odd offset keeps round coordinates away from the edges of the bins.
  const auto bin = [](double value) {
    return std::llround(std::clamp(value * 4096 + 0.137, -1e18, 1e18));
  };
  return Random(part.block.level)
      .stream(bin(position.x))
      .stream(bin(position.y))
      .bits(bin(position.z));
}

/// Numbers keys in the order of their first use. The keys are hashes already, and a million nodes
/// would make std::unordered_map the slowest step of resampling.
class PlaceTable
{
public:
  explicit PlaceTable(Index capacity) : entries_(2 * capacity + 1, {0, -1}) {}

  Index size() const { return size_; }

  /// -1 for a key that was not added.
  Index find(std::uint64_t key) const { return entries_[entryOf(key)].second; }

  void add(std::uint64_t key)
  {
    auto& entry = entries_[entryOf(key)];
    entry = {key, entry.second < 0 ? size_++ : entry.second};
  }

private:
  std::size_t entryOf(std::uint64_t key) const
  {
    std::size_t at = key % entries_.size();
    while (entries_[at].second >= 0 && entries_[at].first != key)
    {
      at = at + 1 < entries_.size() ? at + 1 : 0;
    }
    return at;
  }

  std::vector<std::pair<std::uint64_t, Index>> entries_;
  Index size_ = 0;
};

/// Gives a slot to each point of the marked cells, and the same slot to all points that coincide
/// with it. Returns the number of slots.
Index assignSharedSlots(std::vector<BlockCells>& blocks, int width, const Execution& execution)
{
  Index used = 0;
  for (BlockCells& part : blocks)
  {
    assignSlots(part, execution, [&](Index) { return used++; });
  }
  std::vector<std::uint64_t> keys(used);
  const auto forPoints = [&](const auto& visit) {
    for (BlockCells& part : blocks)
    {
      execution.forRanges(static_cast<Index>(part.slots.size()), cellsPerRun,
                          [&](Index begin, Index end) {
                            for (Index id = begin; id < end; ++id)
                            {
                              visit(part, id, part.slots[id]);
                            }
                          });
    }
  };
  forPoints([&](const BlockCells& part, Index id, Index slot) {
    if (slot >= 0)
    {
      keys[slot] = placeKey(part, id);
    }
  });
  PlaceTable places(used);
  for (const std::uint64_t key : keys)
  {
    places.add(key);
  }
  forPoints([&](const BlockCells& part, Index id, Index& slot) {
    const Index place = places.find(slot >= 0 ? keys[slot] : placeKey(part, id));
    slot = place < 0 ? -1 : place * width;
  });
  return places.size();
}

/// Lists of records: a slot, followed by the channels of one cell that touches it.
std::vector<std::vector<double>> listShares(const std::vector<BlockCells>& blocks,
                                            const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  std::vector<std::vector<double>> shares;
  for (const BlockCells& part : blocks)
  {
    const auto firstRun = static_cast<Index>(shares.size());
    shares.resize(firstRun + cellRuns(part.block));
    forSolidCells(part.block, execution,
                  [&](Index run, Index cell, int dimension, const PointIds& ids) {
                    std::vector<double>& list = shares[firstRun + run];
                    thread_local std::vector<double> tuple;
                    tuple.clear();
                    for (const Index id : ids)
                    {
                      if (part.slots[id] < 0 || dimension != job.geometry.dimension)
                      {
                        continue;
                      }
                      if (tuple.empty())
                      {
                        tuple.resize(channels);
                        part.reader.read(cell, 1, 1, tuple.data());
                      }
                      if (std::isnan(tuple[0]))
                      {
                        return;
                      }
                      list.push_back(static_cast<double>(part.slots[id]));
                      list.insert(list.end(), tuple.begin(), tuple.end());
                    }
                  });
  }
  return shares;
}

void averageCellValues(VisibleCells& result, const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  const Index places = assignSharedSlots(result.blocks, channels + 1, execution.stage(0, 0.3));
  const std::vector<std::vector<double>> shares =
      listShares(result.blocks, job, execution.stage(0.3, 0.8));
  const auto placeOf = [&](double slot) { return static_cast<Index>(slot) / (channels + 1); };
  std::vector<Index> starts(places + 1);
  for (const auto& list : shares)
  {
    for (std::size_t i = 0; i < list.size(); i += channels + 1)
    {
      ++starts[placeOf(list[i])];
    }
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<const double*> tuples(starts.back());
  for (const auto& list : shares)
  {
    for (std::size_t i = 0; i < list.size(); i += channels + 1)
    {
      tuples[--starts[placeOf(list[i])]] = &list[i + 1];
    }
  }
  result.values.resize(places * (channels + 1));
  execution.forRanges(places, cellsPerRun, [&](Index begin, Index end) {
    for (Index place = begin; place < end; ++place)
    {
      const auto first = tuples.begin() + starts[place];
      const auto last = tuples.begin() + starts[place + 1];
      // Sorted, so that the order of the cells cannot change the rounding.
      std::sort(first, last, [&](const double* a, const double* b) {
        return std::lexicographical_compare(a, a + channels, b, b + channels);
      });
      std::for_each(first, last, [&](const double* tuple) {
        addWeighted(tuple, channels, 1 / static_cast<double>(last - first),
                    &result.values[place * (channels + 1)]);
      });
    }
  });
}

} // namespace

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
