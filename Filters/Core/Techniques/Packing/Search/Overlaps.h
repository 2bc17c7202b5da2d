#pragma once

#include "Core/Techniques/Packing/Search/BoxTree.h"

namespace ft::packing
{

/// Keeps, in their order, the pairs that overlap when both are enlarged by `growth`.
void keepOverlapping(std::vector<Pair>& pairs, const Ellipses& ellipses, const Domain& domain,
                     double growth);

/// The pairs that overlap when enlarged by `growth`, to which the tree's boxes must be fitted.
/// Throws if the ellipses lie hundreds deep, as the work would grow with the square of their
/// number.
Batches<Pair> overlappingPairs(const Ellipses& ellipses, const BoxTree& tree, double growth,
                               const Execution& execution);

/// Visits the candidates in rising order of `turn`, and flags each that misses all those flagged
/// before it. It works on all threads, with the same result.
std::vector<std::uint8_t> selectDisjoint(const Ellipses& candidates,
                                         const std::vector<double>& turn, const Domain& domain,
                                         const Execution& execution);

} // namespace ft::packing
