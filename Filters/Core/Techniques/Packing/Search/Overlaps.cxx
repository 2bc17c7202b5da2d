#include "Core/Techniques/Packing/Search/Overlaps.h"

#include "Core/Runtime/CountingSort.h"
#include "Core/Runtime/Error.h"

#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/Search/ContactKernel.h"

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

Rivals earlierRivals(Batches<Pair> pairs, const std::vector<double>& turn,
                     const Execution& execution)
{
  execution.forEach(sizeOf(pairs), [&](Index batch) {
    for (Pair& pair : pairs[batch])
    {
      const int low = std::min(pair.first, pair.second);
      const int high = std::max(pair.first, pair.second);
      pair.second = turn[low] > turn[high] ? low : high;
      pair.first = low - pair.second + high;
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
  const BoxTree tree(candidates, domain, execution.aside());
  const Rivals rivals = earlierRivals(overlappingPairs(candidates, tree, clearance, execution),
                                      turn, execution.aside());
  std::vector<std::uint8_t> flags(candidates.size(), Open);

  // A candidate is kept exactly if none of its earlier rivals is. Deciding those first, depth
  // first, avoids sorting by turn.
  std::vector<int> waiting;
  ProgressCounter countStep(execution.aside(), static_cast<double>(candidates.size()));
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
