// Cell data is averaged to the points in three passes. Points that coincide, in whatever block, get
// one slot. A counting sort then lists the cells at each slot. Each list is at last averaged.
#include "Core/Resample/Cells/VisibleCells.h"
#include "Core/Runtime/Random.h"

#include <mutex>

namespace ft
{
namespace
{

/// Equal for points that coincide, in whatever block of one level.
std::uint64_t placeKey(int level, const Vec3& position)
{
  // The odd offset keeps round coordinates away from the edges of the bins.
  const auto bin = [](double value) {
    const double place = std::isnan(value) ? 0 : std::clamp(value * 4096 + 0.637, -1e18, 1e18);
    // Rounded through an integer, because std::floor() is slow without SSE4.
    const auto whole = static_cast<Index>(place);
    return static_cast<std::uint64_t>(whole - (static_cast<double>(whole) > place ? 1 : 0));
  };
  // Any large odd factors will do.
  return Random(level).bits(static_cast<Index>(bin(position.x) * 0xD6E8FEB86659FD93 +
                                               bin(position.y) * 0xA0761D6478BD642F +
                                               bin(position.z) * 0xE7037ED1A0B428DB));
}

/// Unites the equal keys in a list. The keys are hashes already, and a million nodes would
/// make std::unordered_map the slowest step of resampling.
class PlaceTable
{
public:
  PlaceTable(const UnsetVector<std::uint64_t>& keys, const Execution& execution)
    : keys_(keys), entries_(atomicZeros<Index>(Index{4} << std::ilogb(keys.size() + 1), execution))
  {
  }

  /// The index that stands for all keys equal to this one. If there is none yet, that is `own`,
  /// which is the key's index, or -1 if it is not in the list. Any thread may call it.
  Index unite(std::uint64_t key, Index own)
  {
    // The indices come in order.
    prefetch(&entryAt(keys_[std::min<std::size_t>(own + 16, keys_.size() - 1)]));
    for (std::size_t at = key;; ++at)
    {
      Index held = entryAt(at).load(std::memory_order_relaxed);
      if (held == 0 && (own < 0 || entryAt(at).compare_exchange_strong(held, own + 1)))
      {
        return own;
      }
      if (keys_[held - 1] == key)
      {
        return held - 1;
      }
    }
  }

private:
  std::atomic<Index>& entryAt(std::size_t at) { return entries_[at & (entries_.size() - 1)]; }

  const UnsetVector<std::uint64_t>& keys_;
  /// 0, or one more than an index.
  UnsetVector<std::atomic<Index>> entries_;
};

/// Gives points that coincide the same one of the `count` slots, also those that have none yet.
/// Returns the bounds of the points with slots, in lattice coordinates.
Spans shareSlots(std::vector<BlockCells>& blocks, Index count, const Execution& execution)
{
  UnsetVector<std::uint64_t> keys(count);
  Spans bounds;
  std::mutex mutex;
  for (BlockCells& part : blocks)
  {
    const bool listed = !part.slots.empty();
    part.slots.resize(part.block.size(false));
    execution.step(0, 3).forRanges(
        part.block.size(false), cellsPerRun, [&](Index begin, Index end) {
          Spans own;
          for (Index id = begin; id < end; ++id)
          {
            const Index slot = part.slots[id] = listed ? part.slots[id] : part.firstSlot + id;
            if (slot >= 0)
            {
              const Vec3 position = part.footprint.position(id);
              keys[slot] = placeKey(part.block.level, position);
              include(own, position);
            }
          }
          const std::lock_guard<std::mutex> lock(mutex);
          include(bounds, own);
        });
  }
  for (Range& range : bounds)
  {
    range = {range.low - pixelSlack, range.high + pixelSlack};
  }
  PlaceTable table(keys, execution.aside());
  for (BlockCells& part : blocks)
  {
    execution.step(1, 3).forItems(part.block.size(false), cellsPerRun, [&](Index id) {
      Index& slot = part.slots[id];
      slot = slot < 0 ? slot : table.unite(keys[slot], slot);
    });
  }
  for (BlockCells& part : blocks)
  {
    execution.step(2, 3).forItems(part.block.size(false), cellsPerRun, [&](Index id) {
      if (Index& slot = part.slots[id]; slot < 0)
      {
        const Vec3 position = part.footprint.position(id);
        slot = holds(bounds, position) ? table.unite(placeKey(part.block.level, position), -1) : -1;
      }
    });
  }
  return bounds;
}

/// Writes the mean of some tuples as addWeighted() sums it.
template <class Count>
void average(const double** first, const double** last, Count count, double* sum)
{
  // Sorted, so that the order of the cells cannot change the rounding.
  std::sort(first, last, [count](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + count, b, b + count);
  });
  const double weight = 1 / static_cast<double>(std::max<Index>(last - first, 1));
  std::fill_n(sum, count + 1, 0);
  std::for_each(first, last, [&](const double* tuple) { addWeighted(tuple, count, weight, sum); });
}

} // namespace

void averageCellValues(VisibleCells& result, Index slots, const Resampling& job,
                       const Execution& execution)
{
  const int channels = job.channels.count();
  const Spans bounds = shareSlots(result.blocks, slots, execution.step(0, 4));

  // The tuples of each block's runs of cells. A run is read when it is first needed.
  std::vector<std::vector<UnsetVector<double>>> tuples(result.blocks.size());
  std::atomic<bool> hasEmptyCells{false};
  // Calls `visit(slot, tuple)` for each cell with data at each of its points that has a slot.
  const auto forShares = [&](const Execution& step, const auto& visit) {
    for (std::size_t b = 0; b < tuples.size(); ++b)
    {
      const BlockCells& part = result.blocks[b];
      tuples[b].resize(cellRuns(part.block));
      const auto visitCell = [&](Index run, Index cell, int dimension, CellIds ids) {
        const Index* slotOf = part.slots.data();
        const auto hasSlot = [=](Index id) { return slotOf[id] >= 0; };
        if (dimension != job.geometry.dimension || std::none_of(ids.begin(), ids.end(), hasSlot))
        {
          return;
        }
        const Index first = run * cellsPerRun;
        if (tuples[b][run].empty())
        {
          const Index count = std::min(cellsPerRun, part.block.size(true) - first);
          tuples[b][run].resize(count * channels);
          part.reader.read(first, 1, count, tuples[b][run].data());
        }
        const double* tuple = &tuples[b][run][(cell - first) * channels];
        if (std::isnan(*tuple))
        {
          hasEmptyCells.store(true, std::memory_order_relaxed);
          return;
        }
        for (const Index id : ids)
        {
          hasSlot(id) ? visit(slotOf[id], tuple) : void();
        }
      };
      forSolidCells(part.block, step, visitCell,
                    part.footprint.cellsReaching(bounds, step.aside()));
    }
  };

  // This is countingSort() on all threads.
  auto starts = atomicZeros<Index>(slots + 1, execution.aside());
  forShares(execution.step(1, 4), [at = starts.data()](Index slot, const double*) { ++at[slot]; });
  Index total = 0;
  for (std::atomic<Index>& start : starts)
  {
    start.store(total += start, std::memory_order_relaxed);
  }
  UnsetVector<const double*> lists(total);
  forShares(execution.step(2, 4), [at = starts.data(), to = lists.data()](
                                      Index slot, const double* tuple) { to[--at[slot]] = tuple; });

  result.hasEmptyCells = hasEmptyCells;
  result.values.resize(slots * (channels + 1));
  withKnownCount(channels, [&](auto count) {
    execution.step(3, 4).forItems(slots, cellsPerRun, [&](Index slot) {
      average(lists.data() + starts[slot], lists.data() + starts[slot + 1], count,
              &result.values[slot * (count + 1)]);
    });
  });
}

} // namespace ft
