#pragma once

#include "Core/Runtime/Execution.h"
#include "Core/Runtime/Memory.h"

#include <atomic>
#include <cstdlib>
#include <vector>

namespace ft
{

template <class T> struct LargeAllocator
{
  using value_type = T;

  LargeAllocator() = default;
  template <class Other> LargeAllocator(const LargeAllocator<Other>&) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocateBytes(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t) { std::free(memory); }

  bool operator==(const LargeAllocator&) const { return true; }
  bool operator!=(const LargeAllocator&) const { return false; }
};

/// A long list, in huge pages: faulting in small ones can take as long as the work on it.
template <class T> using LargeVector = std::vector<T, LargeAllocator<T>>;

template <class T> struct UnsetAllocator : LargeAllocator<T>
{
  using LargeAllocator<T>::LargeAllocator;
  void construct([[maybe_unused]] T* place)
  {
    // This passes over the members' initializers too.
    if constexpr (!std::is_trivially_copyable_v<T>)
    {
      ::new (place) T;
    }
  }
};

/// One that leaves new items unset, so that the threads that fill them also fault them in.
template <class T> using UnsetVector = std::vector<T, UnsetAllocator<T>>;

template <class T> UnsetVector<std::atomic<T>> atomicZeros(Index count, const Execution& execution)
{
  UnsetVector<std::atomic<T>> values(count);
  execution.forRanges(count, 1 << 18, [&](Index begin, Index end) {
    std::for_each(values.data() + begin, values.data() + end,
                  [](std::atomic<T>& value) { value.store(0, std::memory_order_relaxed); });
  });
  return values;
}

} // namespace ft
