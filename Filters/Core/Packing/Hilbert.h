#pragma once

#include "Core/Packing/Batches.h"
#include "Core/Packing/Ellipse.h"

namespace ft::packing
{

/// The place of a point along a Hilbert curve through the domain.
/// CGAL's Hilbert sorts slow packing by a tenth, or by more where the data lies in patches.
std::uint32_t hilbertIndex(const Domain& domain, double x, double y);

/// The ellipses' indices along that curve.
std::vector<int> hilbertOrder(const Ellipses& ellipses, const Domain& domain,
                              const Execution& execution);

} // namespace ft::packing
