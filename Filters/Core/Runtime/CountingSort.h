#pragma once

#include "Core/Runtime/Box.h"

#include <numeric>

namespace ft
{

/// Groups items by a key from 0 to `keys` - 1. Those with key k end up in `items` from `starts[k]`
/// up to `starts[k + 1]`, in the reverse of the order in which they were listed.
/// `list(add)` is called twice, and must call `add(key, item)` for the same items both times.
template <class Starts, class Items, class List>
void countingSort(Index keys, Starts& starts, Items& items, const List& list)
{
  using Item = typename Items::value_type;
  starts.assign(keys + 1, 0);
  list([&](Index key, const Item&) { ++starts[key]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  items.resize(starts.back());
  list([&](Index key, const Item& item) { items[--starts[key]] = item; });
}

} // namespace ft
