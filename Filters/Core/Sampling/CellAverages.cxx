#include "Core/Field/Random.h"
#include "Core/Sampling/VisibleCells.h"

namespace ft
{
namespace
{

/// Equal for points that coincide, in whatever block of one level.
std::uint64_t placeKey(int level, const Vec3& position)
{
  // The odd offset keeps round coordinates away from the edges of the bins.
  const auto bin = [](double value) {
    return static_cast<Index>(
        std::floor(std::isnan(value) ? 0 : std::clamp(value * 4096 + 0.637, -1e18, 1e18)));
  };
  return Random(level).stream(bin(position.x)).stream(bin(position.y)).bits(bin(position.z));
}

/// Unites the equal keys in a list. The keys are hashes already, and a million nodes would
/// make std::unordered_map the slowest step of resampling.
class PlaceTable
{
public:
  explicit PlaceTable(const LargeVector<std::uint64_t>& keys)
    : keys_(keys), entries_(std::size_t{4} << std::ilogb(keys.size() + 1))
  {
  }

  /// Adds the key at an index, from any thread. Returns an index that all equal keys get.
  Index add(Index index)
  {
    // The indices come in order.
    prefetch(&entries_[keys_[std::min<std::size_t>(index + 16, keys_.size() - 1)] &
                       (entries_.size() - 1)]);
    for (std::size_t at = keys_[index];; ++at)
    {
      std::uint64_t held = 0;
      if (entries_[at & (entries_.size() - 1)].compare_exchange_strong(
              held, (keys_[index] & ~indexBits) | (index + 1)) ||
          matches(held, keys_[index]))
      {
        return held == 0 ? index : indexIn(held);
      }
    }
  }

  /// That index; -1 for a key that was not added.
  Index find(std::uint64_t key) const
  {
    for (std::size_t at = key;; ++at)
    {
      const std::uint64_t held = entries_[at & (entries_.size() - 1)];
      if (held == 0 || matches(held, key))
      {
        return indexIn(held);
      }
    }
  }

private:
  static constexpr std::uint64_t indexBits = (std::uint64_t{1} << 48) - 1;

  static Index indexIn(std::uint64_t entry) { return static_cast<Index>(entry & indexBits) - 1; }

  bool matches(std::uint64_t entry, std::uint64_t key) const
  {
    return (entry ^ key) <= indexBits && keys_[indexIn(entry)] == key;
  }

  const LargeVector<std::uint64_t>& keys_;
  /// 0, or one more than an index. Above that are its key's highest bits, which mostly spare a look
  /// at the key.
  LargeVector<std::atomic<std::uint64_t>> entries_;
};

/// The points of the marked cells, in whatever block.
struct Places
{
  Index count = 0;
  /// On the lattice.
  Spans bounds;
};

/// Gives a slot to each point of the marked cells, and the same slot to all points that coincide
/// with it.
Places assignSharedSlots(std::vector<BlockCells>& blocks, const Execution& execution)
{
  Places places;
  for (BlockCells& part : blocks)
  {
    part.assignSlots(1, places.count, execution);
  }
  LargeVector<std::uint64_t> keys(places.count);
  std::vector<Spans> bounds(execution.workers());
  const auto forPoints = [&](const auto& visit) {
    for (BlockCells& part : blocks)
    {
      const auto size = static_cast<Index>(part.slots.size());
      execution.forEachWith(
          bounds, (size + cellsPerRun - 1) / cellsPerRun, [&](Index run, Spans& kept) {
            Spans own = kept;
            for (Index id = run * cellsPerRun; id < std::min(size, (run + 1) * cellsPerRun); ++id)
            {
              visit(part, id, part.slots[id], own);
            }
            kept = own;
          });
    }
  };
  forPoints([&](const BlockCells& part, Index id, Index slot, Spans& own) {
    if (slot >= 0)
    {
      const Vec3 position = part.footprint.position(id);
      keys[slot] = placeKey(part.block.level, position);
      include(own, position - Vec3{pixelSlack, pixelSlack, pixelSlack});
      include(own, position + Vec3{pixelSlack, pixelSlack, pixelSlack});
    }
  });
  for (const Spans& part : bounds)
  {
    include(places.bounds, part);
  }
  PlaceTable table(keys);
  forPoints([&](const BlockCells&, Index, Index& slot, Spans&) {
    slot = slot < 0 ? -1 : table.add(slot);
  });
  forPoints([&](const BlockCells& part, Index id, Index& slot, Spans&) {
    if (slot < 0)
    {
      const Vec3 position = part.footprint.position(id);
      slot = holds(places.bounds, position) ? table.find(placeKey(part.block.level, position)) : -1;
    }
  });
  return places;
}

/// The cells of one run that touch a slot. Aligned, because threads write side by side.
struct alignas(64) Shares
{
  /// One cell at one slot. A mesh has several for each cell, so they are packed.
  struct Share
  {
    /// The slot. Once all are listed, it is the address of another share at that slot, or 0.
    std::uint64_t link : 51;
    /// Counted within the run.
    std::uint64_t cell : 13;
  };
  static_assert(cellsPerRun <= 1 << 13);
  /// An address holds a place in a list in this many bits, under one more than the run.
  static constexpr int placeBits = 28;

  std::vector<double> tuples;
  std::vector<Share> list;
};

std::vector<Shares> listShares(const std::vector<BlockCells>& blocks, const Spans& bounds,
                               const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  std::vector<Shares> shares;
  for (const BlockCells& part : blocks)
  {
    const auto firstRun = static_cast<Index>(shares.size());
    shares.resize(firstRun + cellRuns(part.block));
    const auto list = [&](Index run, Index cell, int dimension, const PointIds& ids) {
      Shares& own = shares[firstRun + run];
      const Index first = run * cellsPerRun;
      for (const Index id : ids)
      {
        if (part.slots[id] < 0 || dimension != job.geometry.dimension)
        {
          continue;
        }
        if (own.tuples.empty())
        {
          const Index count = std::min(cellsPerRun, part.block.size(true) - first);
          own.tuples.resize(count * channels);
          part.reader.read(first, 1, count, own.tuples.data());
          own.list.reserve(ids.size() * part.marks[run].size());
        }
        if (!std::isnan(own.tuples[(cell - first) * channels]))
        {
          own.list.push_back({static_cast<std::uint64_t>(part.slots[id]),
                              static_cast<std::uint64_t>(cell - first)});
        }
      }
    };
    forSolidCells(part.block, execution, list, part.footprint.cellsReaching(bounds, execution));
  }
  return shares;
}

} // namespace

void averageCellValues(VisibleCells& result, const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  const Places places = assignSharedSlots(result.blocks, execution.stage(0, 0.3));
  std::vector<Shares> shares =
      listShares(result.blocks, places.bounds, job, execution.stage(0.3, 0.7));
  LargeVector<std::atomic<std::uint64_t>> heads(places.count);
  execution.stage(0.7, 0.8).forEach(static_cast<Index>(shares.size()), [&](Index run) {
    std::uint64_t address = (run + 1) << Shares::placeBits;
    for (Shares::Share& share : shares[run].list)
    {
      share.link = heads[share.link].exchange(address++, std::memory_order_relaxed);
    }
  });
  result.values.resize(places.count * (channels + 1));
  execution.stage(0.8, 1).forRanges(places.count, cellsPerRun, [&](Index begin, Index end) {
    std::vector<const double*> tuples;
    for (Index place = begin; place < end; ++place)
    {
      tuples.clear();
      for (std::uint64_t address = heads[place]; address != 0;)
      {
        const Shares& run = shares[(address >> Shares::placeBits) - 1];
        const Shares::Share share = run.list[address & ((1 << Shares::placeBits) - 1)];
        tuples.push_back(&run.tuples[static_cast<Index>(share.cell) * channels]);
        address = share.link;
      }
      // Sorted, so that the order of the cells cannot change the rounding.
      std::sort(tuples.begin(), tuples.end(), [&](const double* a, const double* b) {
        return std::lexicographical_compare(a, a + channels, b, b + channels);
      });
      for (const double* tuple : tuples)
      {
        addWeighted(tuple, channels, 1 / static_cast<double>(tuples.size()),
                    &result.values[place * (channels + 1)]);
      }
    }
  });
  for (BlockCells& part : result.blocks)
  {
    for (Index& slot : part.slots)
    {
      slot *= channels + 1;
    }
  }
}

} // namespace ft
