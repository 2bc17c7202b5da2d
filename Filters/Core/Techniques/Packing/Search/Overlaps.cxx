#include "Core/Techniques/Packing/Search/Overlaps.h"

#include "Core/Runtime/Error.h"

#include <atomic>

namespace ft::packing
{
namespace
{

/// For each candidate, a linked list of its rivals: those that overlap it and have an earlier turn.
class Rivals
{
public:
  struct Link
  {
    int rival;
    const Link* next;
  };

  Rivals(Batches<Pair> pairs, const std::vector<double>& turn, const Execution& execution)
    : first_(turn.size()), links_(pairs.size())
  {
    execution.forEach(sizeOf(pairs), [&](Index batch) {
      links_[batch].resize(pairs[batch].size());
      Link* link = links_[batch].data();
      for (const Pair& pair : std::exchange(pairs[batch], {}))
      {
        const auto [low, high] = std::minmax(pair.first, pair.second);
        const int later = turn[low] > turn[high] ? low : high;
        *link = {low - later + high, first_[later].exchange(link, std::memory_order_relaxed)};
        ++link;
      }
    });
  }

  /// Null if it has none. The order of a list depends on the threads.
  const Link* first(int candidate) const { return first_[candidate]; }

private:
  LargeVector<std::atomic<const Link*>> first_;
  Batches<Link> links_;
};

enum class Fate : std::uint8_t
{
  Open,
  Dropped,
  Kept
};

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
  const Rivals rivals(overlappingPairs(candidates, tree, clearance, execution), turn,
                      execution.aside());

  // A candidate is kept exactly if none of its rivals is. Deciding those first, depth first, avoids
  // sorting by turn. Two threads may decide the same candidate, and then agree.
  std::vector<std::atomic<Fate>> fates(candidates.size());
  execution.aside().forRanges(sizeOf(fates), 2048, [&](Index begin, Index end) {
    std::vector<int> waiting;
    for (auto start = static_cast<int>(begin); start < end; ++start)
    {
      for (waiting.assign(1, start); fates[start] == Fate::Open;)
      {
        int undecided = -1;
        bool beaten = false;
        for (const auto* link = rivals.first(waiting.back()); link && !beaten; link = link->next)
        {
          const Fate fate = fates[link->rival];
          beaten = fate == Fate::Kept;
          undecided = fate == Fate::Open ? link->rival : undecided;
        }
        if (beaten || undecided < 0)
        {
          fates[waiting.back()].store(beaten ? Fate::Dropped : Fate::Kept,
                                      std::memory_order_relaxed);
          waiting.pop_back();
        }
        else
        {
          waiting.push_back(undecided);
        }
      }
    }
  });
  std::vector<std::uint8_t> flags(fates.size());
  std::transform(fates.begin(), fates.end(), flags.begin(),
                 [](const std::atomic<Fate>& fate) { return fate == Fate::Kept; });
  return flags;
}

} // namespace ft::packing
