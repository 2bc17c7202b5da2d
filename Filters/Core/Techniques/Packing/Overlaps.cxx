#include "Core/Techniques/Packing/Overlaps.h"

#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/ContactKernel.h"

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

/// Whether a candidate is kept.
enum Fate : std::uint8_t
{
  Dropped,
  Kept,
  Open
};

/// Puts the earlier of each pair first, and settles most candidates on all threads. One with no
/// earlier rival is kept, its rivals are dropped, and the pairs that hold those are removed.
std::vector<std::uint8_t> settleMost(Batches<Pair>& pairs, const std::vector<double>& turn,
                                     const Execution& execution)
{
  const auto forBatches = [&](const auto& task) {
    execution.aside().forRanges(sizeOf(pairs), 4, [&](Index begin, Index end) {
      std::for_each(pairs.begin() + begin, pairs.begin() + end, task);
    });
  };
  constexpr auto relaxed = std::memory_order_relaxed;
  auto dropped = atomicZeros<std::uint8_t>(sizeOf(turn), execution.aside());
  // The last round in which a candidate had an earlier rival.
  auto contested = atomicZeros<std::uint8_t>(sizeOf(turn), execution.aside());
  forBatches([&](std::vector<Pair>& batch) {
    for (Pair& pair : batch)
    {
      const int low = std::min(pair.first, pair.second);
      const int high = std::max(pair.first, pair.second);
      pair.second = turn[low] > turn[high] ? low : high;
      pair.first = low - pair.second + high;
      contested[pair.second].store(1, relaxed);
    }
  });
  constexpr std::uint8_t rounds = 3;
  for (std::uint8_t round = 1; round <= rounds; ++round)
  {
    forBatches([&](const std::vector<Pair>& batch) {
      for (const Pair& pair : batch)
      {
        if (contested[pair.first].load(relaxed) != round)
        {
          dropped[pair.second].store(1, relaxed);
        }
      }
    });
    forBatches([&](std::vector<Pair>& batch) {
      std::size_t left = 0;
      for (const Pair pair : batch)
      {
        batch[left] = pair;
        left += 1 - (dropped[pair.first].load(relaxed) | dropped[pair.second].load(relaxed));
      }
      batch.resize(left);
      for (const Pair& pair : batch)
      {
        contested[pair.second].store(round + 1, relaxed);
      }
    });
  }
  std::vector<std::uint8_t> fates(turn.size());
  for (std::size_t i = 0; i < fates.size(); ++i)
  {
    fates[i] = dropped[i].load(relaxed) != 0         ? Dropped
               : contested[i].load(relaxed) > rounds ? Open
                                                     : Kept;
  }
  return fates;
}

Rivals earlierRivals(const Batches<Pair>& pairs, Index count, const Execution& execution)
{
  Rivals rivals;
  countingSort(count, rivals.starts, rivals.indices, [&](const auto& add) {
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
  std::vector<std::uint8_t> flags = settleMost(pairs, turn, execution.stage(0.8, 0.9));
  const Rivals rivals = earlierRivals(pairs, sizeOf(turn), execution.stage(0.9, 0.9));

  // A candidate is kept exactly if none of its earlier rivals is. Deciding those first, depth
  // first, avoids sorting by turn.
  std::vector<int> waiting;
  ProgressCounter countStep(execution.stage(0.9, 1), static_cast<double>(candidates.size()));
  for (int start = 0; start < sizeOf(candidates); ++start)
  {
    if (flags[start] != Open)
    {
      continue;
    }
    countStep(start);
    for (waiting.assign(1, start); !waiting.empty();)
    {
      const int candidate = waiting.back();
      int undecided = -1;
      bool beaten = false;
      for (Index i = rivals.starts[candidate]; i < rivals.starts[candidate + 1]; ++i)
      {
        const int rival = rivals.indices[i];
        beaten |= flags[rival] == Kept;
        undecided = flags[rival] == Open ? rival : undecided;
      }
      if (beaten || undecided < 0)
      {
        flags[candidate] = beaten ? Dropped : Kept;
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
