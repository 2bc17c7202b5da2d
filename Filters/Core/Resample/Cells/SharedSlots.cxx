#include "Core/Resample/Cells/SharedSlots.h"

#include "Core/Runtime/Random.h"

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

} // namespace

Places assignSharedSlots(std::vector<BlockCells>& blocks, const Execution& execution)
{
  Places places;
  for (BlockCells& part : blocks)
  {
    part.assignSlots(places.count, execution);
    if (part.slots.empty())
    {
      part.slots.resize(part.block.size(false));
      execution.aside().forRanges(part.block.size(false), 1 << 18, [&](Index begin, Index end) {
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
  PlaceTable table(keys, execution.aside());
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

} // namespace ft
