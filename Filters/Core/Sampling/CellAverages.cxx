#include "Core/Field/Random.h"
#include "Core/Sampling/VisibleCells.h"

#include <numeric>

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
    : keys_(keys),
      entries_(atomicZeros<std::uint64_t>(Index{4} << std::ilogb(keys.size() + 1), execution))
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
      std::atomic<std::uint64_t>& entry = entries_[at & (entries_.size() - 1)];
      std::uint64_t held = entry.load(std::memory_order_relaxed);
      if ((held == 0 &&
           entry.compare_exchange_strong(held, (keys_[index] & ~indexBits) | (index + 1))) ||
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

  const UnsetVector<std::uint64_t>& keys_;
  /// 0, or one more than an index. Above that are its key's highest bits, which mostly spare a look
  /// at the key.
  UnsetVector<std::atomic<std::uint64_t>> entries_;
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
    part.assignSlots(places.count, execution);
    if (part.slots.empty())
    {
      part.slots.resize(part.block.size(false));
      execution.stage(0, 0).forRanges(part.block.size(false), 1 << 18, [&](Index begin, Index end) {
        std::iota(part.slots.begin() + begin, part.slots.begin() + end, part.firstSlot + begin);
      });
    }
  }
  UnsetVector<std::uint64_t> keys(places.count);
  std::vector<Spans> bounds(execution.workers());
  const auto forSlots = [&](const auto& visit) {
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
  forSlots([&](const BlockCells& part, Index id, Index slot, Spans& own) {
    if (slot >= 0)
    {
      const Vec3 position = part.footprint.position(id);
      keys[slot] = placeKey(part.block.level, position);
      include(own, position);
    }
  });
  for (const Spans& part : bounds)
  {
    include(places.bounds, part);
  }
  for (Range& range : places.bounds)
  {
    range = {range.low - pixelSlack, range.high + pixelSlack};
  }
  PlaceTable table(keys, execution.stage(0, 0));
  forSlots([&](const BlockCells&, Index, Index& slot, Spans&) {
    slot = slot < 0 ? -1 : table.add(slot);
  });
  forSlots([&](const BlockCells& part, Index id, Index& slot, Spans&) {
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
    static constexpr int cellBits = 13;

    Share(std::uint64_t link, std::uint64_t cell) : bits(link << cellBits | cell) {}

    /// The slot. Once all are listed, it is the address of another share at that slot, or 0.
    std::uint64_t link() const { return bits >> cellBits; }
    /// Counted within the run.
    Index cell() const { return static_cast<Index>(bits % (1 << cellBits)); }
    void linkTo(std::uint64_t address) { *this = Share(address, cell()); }

    std::uint64_t bits;
  };
  static_assert(cellsPerRun <= 1 << Share::cellBits);
  /// An address holds a place in a list in this many bits, under one more than the run.
  static constexpr int placeBits = 28;

  /// Chains the shares of each slot, and puts them before those that `heads` lead to already.
  void link(Index run, std::atomic<std::uint64_t>* heads)
  {
    // Cells that are listed together mostly lie together. They are chained here first, because the
    // heads are slow to change.
    struct Chain
    {
      Index slot = -1;
      std::uint32_t head = 0;
      std::uint32_t tail = 0;
    };
    constexpr Index size = 4096;
    std::vector<Chain> chains(list.empty() ? 0 : size);
    const std::uint64_t address = (run + 1) << placeBits;
    const auto close = [&](const Chain& chain) {
      if (chain.slot >= 0)
      {
        list[chain.tail].linkTo(
            heads[chain.slot].exchange(address + chain.head, std::memory_order_relaxed));
      }
    };
    for (std::uint32_t i = 0; i < list.size(); ++i)
    {
      const auto slot = static_cast<Index>(list[i].link());
      Chain& chain = chains[slot & (size - 1)];
      if (chain.slot == slot)
      {
        list[i].linkTo(address + std::exchange(chain.head, i));
      }
      else
      {
        prefetch(heads + slot);
        close(std::exchange(chain, {slot, i, i}));
      }
    }
    std::for_each(chains.begin(), chains.end(), close);
  }

  UnsetVector<double> tuples;
  std::vector<Share> list;
  bool hasEmptyCells = false;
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
    const auto list = [&](Index run, Index cell, int dimension, CellIds ids) {
      Shares& own = shares[firstRun + run];
      const Index first = run * cellsPerRun;
      const Index* slots = part.slots.data();
      const auto hasSlot = [&](Index id) { return slots[id] >= 0; };
      if (dimension != job.geometry.dimension || std::none_of(ids.begin(), ids.end(), hasSlot))
      {
        return;
      }
      if (own.tuples.empty())
      {
        const Index count = std::min(cellsPerRun, part.block.size(true) - first);
        own.tuples.resize(count * channels);
        part.reader.read(first, 1, count, own.tuples.data());
        own.list.reserve(
            ids.size() *
            std::accumulate(part.marks[run].begin(), part.marks[run].end(), 0,
                            [](int sum, const Footprint::Mark& mark) { return sum + mark.count; }));
      }
      if (std::isnan(own.tuples[(cell - first) * channels]))
      {
        own.hasEmptyCells = true;
        return;
      }
      for (const Index id : ids)
      {
        if (hasSlot(id))
        {
          own.list.emplace_back(slots[id], cell - first);
        }
      }
    };
    forSolidCells(part.block, execution, list, part.footprint.cellsReaching(bounds, execution));
  }
  return shares;
}

/// Writes the mean of some tuples as addWeighted() sums it.
template <class Count> void average(std::vector<const double*>& tuples, Count count, double* sum)
{
  // Sorted, so that the order of the cells cannot change the rounding.
  const auto precedes = [count](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + count, b, b + count);
  };
  if (tuples.size() > 16)
  {
    std::sort(tuples.begin(), tuples.end(), precedes);
  }
  // For the usual few, std::sort() spends most of its time in calls.
  for (std::size_t i = 1; i < tuples.size(); ++i)
  {
    const double* next = tuples[i];
    std::size_t k = i;
    for (; k > 0 && precedes(next, tuples[k - 1]); --k)
    {
      tuples[k] = tuples[k - 1];
    }
    tuples[k] = next;
  }
  const double weight = 1 / static_cast<double>(std::max<std::size_t>(tuples.size(), 1));
  for (int c = 0; c <= count; ++c)
  {
    double total = 0;
    for (const double* tuple : tuples)
    {
      total += c < count ? weight * tuple[c] : weight;
    }
    sum[c] = total;
  }
}

} // namespace

void averageCellValues(VisibleCells& result, const Resampling& job, const Execution& execution)
{
  const int channels = job.channels.count();
  const Places places = assignSharedSlots(result.blocks, execution.stage(0, 0.3));
  std::vector<Shares> shares =
      listShares(result.blocks, places.bounds, job, execution.stage(0.3, 0.7));
  result.hasEmptyCells = std::any_of(shares.begin(), shares.end(),
                                     [](const Shares& run) { return run.hasEmptyCells; });
  auto heads = atomicZeros<std::uint64_t>(places.count, execution.stage(0.7, 0.7));
  execution.stage(0.7, 0.8).forEach(static_cast<Index>(shares.size()),
                                    [&](Index run) { shares[run].link(run, heads.data()); });
  result.values.resize(places.count * (channels + 1));
  execution.stage(0.8, 1).forRanges(places.count, cellsPerRun, [&](Index begin, Index end) {
    std::vector<const double*> tuples;
    withKnownCount(channels, [&](auto count) {
      for (Index place = begin; place < end; ++place)
      {
        tuples.clear();
        for (std::uint64_t address = heads[place]; address != 0;)
        {
          const Shares& run = shares[(address >> Shares::placeBits) - 1];
          const Shares::Share share = run.list[address & ((1 << Shares::placeBits) - 1)];
          tuples.push_back(&run.tuples[share.cell() * count]);
          address = share.link();
        }
        average(tuples, count, &result.values[place * (count + 1)]);
      }
    });
  });
}

} // namespace ft
