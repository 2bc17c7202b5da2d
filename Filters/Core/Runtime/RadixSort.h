#pragma once

#include "Core/Runtime/LargeVector.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ft
{

/// Sorts items by `keyOf(item)`, a whole number of at most `keyBits` bits, on all threads. Items
/// with equal keys keep their order.
template <class Item, class KeyOf>
void radixSort(UnsetVector<Item>& items, int keyBits, const KeyOf& keyOf,
               const Execution& execution)
{
  const auto count = static_cast<Index>(items.size());
  const int passes = (keyBits + 10) / 11;
  const int bits = (keyBits + passes - 1) / std::max(passes, 1);
  const Index grain = std::clamp<Index>(count / 4 + 1, 8192, 1 << 18);
  // For each part of the list and each digit: how many items it has, and then where they go.
  std::vector<std::array<Index, 2048>> places((count + grain - 1) / grain);
  UnsetVector<Item> sorted(count);
  for (int pass = 0; pass < passes; ++pass)
  {
    const auto digitOf = [&, shift = pass * bits, mask = (1U << bits) - 1](const Item& item) {
      return keyOf(item) >> shift & mask;
    };
    const Execution step = execution.step(pass, passes);
    step.step(0, 2).forRanges(count, grain, [&](Index begin, Index end) {
      auto& counts = places[begin / grain] = {};
      std::for_each(items.data() + begin, items.data() + end,
                    [&counts, digitOf](const Item& item) { ++counts[digitOf(item)]; });
    });
    Index before = 0;
    for (int digit = 0; digit < 1 << bits; ++digit)
    {
      for (auto& part : places)
      {
        before += std::exchange(part[digit], before);
      }
    }
    step.step(1, 2).forRanges(count, grain, [&](Index begin, Index end) {
      std::for_each(items.data() + begin, items.data() + end,
                    [&next = places[begin / grain], to = sorted.data(), digitOf](const Item& item) {
                      to[next[digitOf(item)]++] = item;
                    });
    });
    items.swap(sorted);
  }
}

} // namespace ft
