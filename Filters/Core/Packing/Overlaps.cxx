#include "Core/Packing/Overlaps.h"

#include "Core/Field/CountingSort.h"
#include "Core/Field/Error.h"
#include "Core/Field/Memory.h"
#include "Core/Field/Pulse.h"
#include "Core/Packing/ContactKernel.h"

#include <atomic>

namespace ft::packing
{
namespace
{

/// For each candidate, those that overlap it and have an earlier turn.
struct Rivals
{
  LargeVector<Index> starts;
  LargeVector<int> indices;
};

Rivals earlierRivals(Batches<Pair> pairs, const std::vector<double>& turn,
                     const Execution& execution)
{
  // Puts the later of each pair second, in parallel, because the sorting is serial.
  execution.stage(0, 0).forRanges(sizeOf(pairs), 8, [&](Index begin, Index end) {
    for (Index batch = begin; batch < end; ++batch)
    {
      for (Pair& pair : pairs[batch])
      {
        const int low = std::min(pair.first, pair.second);
        const int high = std::max(pair.first, pair.second);
        pair.second = turn[low] > turn[high] ? low : high;
        pair.first = low - pair.second + high;
      }
    }
  });
  Rivals rivals;
  countingSort(sizeOf(turn), rivals.starts, rivals.indices, [&](const auto& add) {
    for (const std::vector<Pair>& batch : pairs)
    {
      execution.checkpoint(0);
      for (const Pair& pair : batch)
      {
        add(pair.second, pair.first);
      }
    }
  });
  return rivals;
}

} // namespace

Batches<Pair> overlappingPairs(const Ellipses& ellipses, const BoxTree& tree, double growth,
                               const Execution& execution)
{
  const Index most = 100 * sizeOf(ellipses) + 10'000'000;
  std::atomic<Index> total{0};
  const auto sift = [&](std::vector<Pair>& pairs) {
    keepOverlapping(pairs, ellipses, tree.domain(), growth);
    const std::size_t kept = pairs.size();
    // Only crowded groups are counted, which keeps the threads off one another's cache lines.
    if (kept > 512 && (kept > 100'000 || (total += sizeOf(pairs)) > most))
    {
      throw Error("Each ellipse overlaps hundreds of others. Reduce Scale, or use fewer points.");
    }
  };
  return tree.pairs(sift, execution);
}

std::vector<std::uint8_t> selectDisjoint(const Ellipses& candidates,
                                         const std::vector<double>& turn, const Domain& domain,
                                         const Execution& execution)
{
  Batches<Pair> pairs =
      overlappingPairs(candidates, BoxTree(candidates, domain, execution.stage(0, 0.2)), clearance,
                       execution.stage(0.2, 0.8));
  const Rivals rivals = earlierRivals(std::move(pairs), turn, execution.stage(0.8, 0.9));

  // A candidate is kept exactly if none of its earlier rivals is. Deciding those first, depth
  // first, avoids sorting by turn.
  constexpr std::uint8_t open = 2;
  std::vector<std::uint8_t> flags(candidates.size(), open);
  std::vector<int> waiting;
  Pulse pulse(execution.stage(0.9, 1), static_cast<double>(candidates.size()));
  for (int start = 0; start < sizeOf(candidates); ++start)
  {
    pulse();
    for (waiting.assign(flags[start] == open ? 1 : 0, start); !waiting.empty();)
    {
      const int candidate = waiting.back();
      int undecided = -1;
      bool beaten = false;
      for (Index i = rivals.starts[candidate]; i < rivals.starts[candidate + 1]; ++i)
      {
        const int rival = rivals.indices[i];
        beaten |= flags[rival] == 1;
        undecided = flags[rival] == open ? rival : undecided;
      }
      if (beaten || undecided < 0)
      {
        flags[candidate] = beaten ? 0 : 1;
        waiting.pop_back();
      }
      else
      {
        waiting.push_back(undecided);
      }
    }
  }
  return flags;
}

} // namespace ft::packing
