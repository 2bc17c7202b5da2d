#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Geometry/Spans.h"
#include "Core/Runtime/Ranks.h"

#include <mutex>

namespace ft
{

/// Asks questions of the cells and the points of an input, on all threads and ranks. Each question
/// is collective, and its answer does not depend on how the input is split. The functions that it
/// takes are called from any thread.
struct Census
{
  /// How many cells with area or volume are of each kind. `kindOf(block, dimension, pointIds)`
  /// gives a number below `kinds`, or -1 for none. One more entry counts the cells that cannot be
  /// read.
  template <class KindOf> std::vector<Index> countCells(int kinds, const KindOf& kindOf) const
  {
    std::vector<Index> counts(kinds + 1);
    for (const Block& block : blocks)
    {
      // The runs' counts lie a cache line apart, because threads write side by side.
      const Index width = kinds + 16;
      std::vector<Index> runs(cellRuns(block) * width);
      counts[kinds] +=
          forSolidCells(block, execution, [&](Index run, Index, int dimension, CellIds ids) {
            ++runs[run * width + 1 + kindOf(block, dimension, ids)];
          });
      for (auto run = runs.begin(); run != runs.end(); run += width)
      {
        std::transform(run + 1, run + 1 + kinds, counts.begin(), counts.begin(), std::plus<>());
      }
    }
    ranks.sum(counts);
    return counts;
  }

  /// Whether a point passes a test. The search ends soon after one does.
  template <class Test> bool anyPoint(const Test& test) const
  {
    std::atomic<bool> found{false};
    forRuns<bool>([&](bool& own, const Vec3& point) { own = own || test(point); },
                  [&](bool own) { found = found || own; }, found);
    return ranks.any(found);
  }

  /// The ranges of the three numbers that `measure(point)` gives.
  template <class Measure> Spans spansOf(const Measure& measure) const
  {
    Spans all;
    forRuns<Spans>([&](Spans& own, const Vec3& point) { include(own, measure(point)); },
                   [&](const Spans& own) { include(all, own); });
    for (Range& range : all)
    {
      // Adding zero turns -0 into 0, or else the order would decide between them.
      range = ranks.combine({range.low + 0.0, range.high + 0.0});
    }
    return all;
  }

  /// The point with the highest score. Position breaks ties.
  template <class Score> Vec3 bestPoint(const Score& score) const
  {
    // The leading one puts any point above the zeros of a run without points.
    using Entry = std::array<double, 5>;
    std::vector<Entry> tops(1);
    forRuns<Entry>(
        [&](Entry& top, const Vec3& p) {
          top = std::max(top, {1, score(p), p.x, p.y, p.z});
        },
        [&](const Entry& top) { tops.push_back(top); });
    tops = ranks.allGather(tops);
    return toVec3(std::max_element(tops.begin(), tops.end())->data() + 2);
  }

  const Blocks& blocks;
  const Ranks& ranks;
  const Execution execution;
  /// For each block, the points that the questions are about. Without it, they are about all.
  std::vector<std::vector<std::atomic<bool>>> chosen;

private:
  /// Calls `add(result, point)` for the finite points of a run, and then `join(result)` under a
  /// lock.
  template <class Result, class Add, class Join>
  void forRuns(const Add& add, const Join& join,
               const std::atomic<bool>& done = std::atomic<bool>(false)) const
  {
    std::mutex mutex;
    for (std::size_t b = 0; b < blocks.size(); ++b)
    {
      const std::atomic<bool>* flags = chosen.empty() ? nullptr : chosen[b].data();
      execution.aside().forRanges(blocks[b].size(false), 16384, [&](Index begin, Index end) {
        Result result{};
        forPoints(*blocks[b].mesh, begin, done ? begin : end, [&](Index id, const Vec3& point) {
          if ((!flags || flags[id].load(std::memory_order_relaxed)) && isFinite(point))
          {
            add(result, point);
          }
        });
        const std::lock_guard<std::mutex> lock(mutex);
        join(result);
      });
    }
  }
};

} // namespace ft
