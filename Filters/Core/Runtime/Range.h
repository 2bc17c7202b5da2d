#pragma once

#include <algorithm>
#include <limits>

namespace ft
{

/// The extent of a set of values; empty at first.
struct Range
{
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  bool empty() const { return !(low <= high); }

  void include(const Range& other)
  {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }

  /// Where `value` lies, from 0 at the low end to 1 at the high end; 0.5 if there is no extent.
  double share(double value) const
  {
    return low < high ? std::clamp((value - low) / (high - low), 0.0, 1.0) : 0.5;
  }
};

} // namespace ft
