#pragma once

#include "Core/Field/Memory.h"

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

} // namespace ft
