#pragma once

#include "Core/Runtime/Execution.h"

#include <mutex>
#include <optional>
#include <utility>

namespace ft::packing
{

/// What a parallel loop produced, task by task. The order does not depend on the threads.
template <class T> using Batches = std::vector<std::vector<T>>;

/// Calls `task(begin, end, batch)` on consecutive ranges of at most `grain` items.
template <class T, class Task>
Batches<T> produce(const Execution& execution, Index count, Index grain, const Task& task)
{
  Batches<T> batches((count + grain - 1) / grain);
  execution.forRanges(count, grain, [&](Index begin, Index end) {
    std::vector<T> batch;
    task(begin, end, batch);
    batch.shrink_to_fit();
    batches[begin / grain] = std::move(batch);
  });
  return batches;
}

/// Like produce(), but hands the batches to `consume` one at a time and in order. That is done by
/// whichever thread finds the next one ready, while the others go on.
template <class Batch, class Task, class Consume>
void produceAndConsume(const Execution& execution, Index count, Index grain, const Task& task,
                       const Consume& consume)
{
  // Other threads' batches wait for the first one's, so a long loop is cut up to bound the memory.
  const Index together = 128 * grain * execution.workers();
  for (Index first = 0; first < count; first += together)
  {
    const Index size = std::min(together, count - first);
    std::vector<std::optional<Batch>> ready((size + grain - 1) / grain);
    std::size_t next = 0;
    std::mutex mutex;
    const Execution step = execution.step(first / together, (count - 1) / together + 1);
    step.forRanges(size, grain, [&](Index begin, Index end) {
      Batch batch;
      task(first + begin, first + end, batch);
      const std::lock_guard<std::mutex> lock(mutex);
      ready[begin / grain] = std::move(batch);
      for (; next < ready.size() && ready[next]; ++next)
      {
        consume(*std::exchange(ready[next], std::nullopt));
      }
    });
  }
}

template <class List> Index sizeOf(const List& items) { return static_cast<Index>(items.size()); }

/// Keeps the items whose flag is set, in their order.
template <class List> void keepFlagged(List& items, const std::vector<std::uint8_t>& flags)
{
  std::size_t kept = 0;
  for (std::size_t i = 0; i < items.size(); ++i)
  {
    items[kept] = items[i];
    kept += flags[i];
  }
  items.resize(kept);
}

} // namespace ft::packing
