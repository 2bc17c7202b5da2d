#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// Makes one of all points that lie within `tolerance` of each other, and orders them along a
/// Z curve from `low`, their least coordinates. Returns the new number of each old point.
/// The tolerance is at least a ten millionth of their extent.
std::vector<int> weld(std::vector<Vec3>& points, const Vec3& low, double tolerance,
                      const Execution& execution);

} // namespace ft
