#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Range.h"

#include <algorithm>
#include <array>

namespace ft
{

/// Parallel lines `start + t rate`, and where they cross the rectangle or the box that lies within
/// `half` of zero along each axis.
template <int Dimension> class BoxCrossing
{
public:
  BoxCrossing(const Vec3& rate, const Vec3& half)
  {
    for (int axis = 0; axis < Dimension; ++axis)
    {
      inverse_[axis] = 1 / (std::abs(rate[axis]) > 1e-30 ? rate[axis] : 1e-30);
      reach_[axis] = half[axis] * std::abs(inverse_[axis]);
    }
  }

  /// The t within `range` that lie inside.
  Range within(Range range, const Vec3& start) const
  {
    for (int axis = 0; axis < Dimension; ++axis)
    {
      const double middle = -start[axis] * inverse_[axis];
      range = {std::max(range.low, middle - reach_[axis]),
               std::min(range.high, middle + reach_[axis])};
    }
    return range;
  }

private:
  std::array<double, Dimension> inverse_{};
  std::array<double, Dimension> reach_{};
};

} // namespace ft
