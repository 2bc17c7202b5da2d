#pragma once

#include "Core/Interpret/Channels.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Whether people use this number, or its negative, to mark missing data.
bool isCustomaryFill(double value);

/// Collective: the values in some arrays that evidently stand for missing data, although nothing
/// declares them so: customary numbers, such as -9999 or 1e20, that lie far beyond all other
/// values. `channels` has no conversion.
std::vector<Fill> findEvidentFills(const Blocks& blocks, const Channels& channels,
                                   const Ranks& ranks, const Execution& execution);

} // namespace ft
