#pragma once

#include <cstddef>

namespace ft
{

/// Throws, naming `property`, unless this process can still take `bytes`. Call it before
/// allocating.
void requireMemory(double bytes, const char* property);

/// Uninitialized memory that std::free releases. Throws std::bad_alloc.
void* allocateBytes(std::size_t bytes);

/// Gives the whole pages in a range of no further use back to the system, ahead of std::free.
void discardBytes(void* begin, std::size_t bytes);

// GCC drops a call to a function that only prefetches, unless it is inlined first.
#ifdef __GNUC__
#define FT_PREFETCHES [[gnu::always_inline]] inline
FT_PREFETCHES void prefetch(const void* address) { __builtin_prefetch(address); }
#else
#define FT_PREFETCHES inline
inline void prefetch(const void*) {}
#endif

template <class T> FT_PREFETCHES void prefetch(const T* first, std::size_t count)
{
  for (std::size_t i = 0; i < count; i += 64 / sizeof(T))
  {
    prefetch(first + i);
  }
}

} // namespace ft
