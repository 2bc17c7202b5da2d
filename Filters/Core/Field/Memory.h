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

} // namespace ft
