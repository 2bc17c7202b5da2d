#pragma once

#include "Core/Techniques/Packing/Search/BoxTree.h"

namespace ft::packing
{

/// Keeps, in their order, the pairs that overlap when both are enlarged by `growth`.
void keepOverlapping(std::vector<Pair>& pairs, const Ellipses& ellipses, const Domain& domain,
                     double growth);

} // namespace ft::packing
