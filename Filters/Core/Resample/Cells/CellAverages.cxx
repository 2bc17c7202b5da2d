#include "Core/Resample/Cells/SharedSlots.h"

#include <numeric>

namespace ft
{
namespace
{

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

  /// Puts each share at the head of its slot's chain.
  void link(Index run, std::atomic<std::uint64_t>* heads)
  {
    std::uint64_t address = (run + 1) << placeBits;
    for (Share& share : list)
    {
      share.linkTo(heads[share.link()].exchange(address++, std::memory_order_relaxed));
    }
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
  std::sort(tuples.begin(), tuples.end(), [count](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + count, b, b + count);
  });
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
  const Places places = assignSharedSlots(result.blocks, execution.step(0, 4));
  std::vector<Shares> shares = listShares(result.blocks, places.bounds, job, execution.step(1, 4));
  result.hasEmptyCells = std::any_of(shares.begin(), shares.end(),
                                     [](const Shares& run) { return run.hasEmptyCells; });
  auto heads = atomicZeros<std::uint64_t>(places.count, execution.aside());
  execution.step(2, 4).forEach(static_cast<Index>(shares.size()),
                               [&](Index run) { shares[run].link(run, heads.data()); });
  result.values.resize(places.count * (channels + 1));
  execution.step(3, 4).forRanges(places.count, cellsPerRun, [&](Index begin, Index end) {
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
