#pragma once

#include "Core/Runtime/Execution.h"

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
    if (batch.capacity() > batch.size() * 3 / 2)
    {
      batch.shrink_to_fit();
    }
    batches[begin / grain] = std::move(batch);
  });
  return batches;
}

/// The progress of a loop that goes on until it succeeds: each turn takes half of what is left.
class Attempts
{
public:
  explicit Attempts(Execution whole) : left_(std::move(whole)) {}

  Execution next() { return std::exchange(left_, left_.step(1, 2)).step(0, 2); }

private:
  Execution left_;
};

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
