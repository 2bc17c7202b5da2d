#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace ft
{

/// Items that can be joined into groups. A group is known by its lowest item.
class Groups
{
public:
  explicit Groups(std::size_t count) : parents_(count)
  {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  int of(int item)
  {
    while (parents_[item] != item)
    {
      item = parents_[item] = parents_[parents_[item]];
    }
    return item;
  }

  void join(int a, int b)
  {
    a = of(a);
    b = of(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<int> parents_;
};

} // namespace ft
