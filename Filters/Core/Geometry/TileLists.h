#pragma once

#include "Core/Runtime/Box.h"

namespace ft
{

/// Cuts a plane's box into square tiles, and lists for each the items that touch it.
template <class Item> class TileLists
{
public:
  TileLists(const Box& box, int side)
    : tiles(box.split(side)), items(tiles.size()), box_(box), side_(side)
  {
  }

  void add(const Box& pixels, const Item& item)
  {
    const auto tileOf = [&](int axis, int pixel) { return (pixel - box_.begin[axis]) / side_; };
    const Index columns = tileOf(0, box_.end[0] - 1) + 1;
    const Box part = pixels.intersection(box_);
    for (int y = tileOf(1, part.begin[1]); !part.empty() && y <= tileOf(1, part.end[1] - 1); ++y)
    {
      for (int x = tileOf(0, part.begin[0]); x <= tileOf(0, part.end[0] - 1); ++x)
      {
        items[y * columns + x].push_back(item);
      }
    }
  }

  std::vector<Box> tiles;
  /// By tile, in the order in which they were added.
  std::vector<std::vector<Item>> items;

private:
  Box box_;
  int side_;
};

} // namespace ft
