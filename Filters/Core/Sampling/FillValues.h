#pragma once

#include "Core/Field/Ranks.h"
#include "Core/Sampling/Channels.h"

namespace ft
{

/// Whether people use this number, or its negative, to mark missing data.
bool isCustomaryFill(double value);

/// Collective: the values in some arrays that evidently stand for missing data, although nothing
/// declares them so. `channels` has no conversion. There are two kinds:
///
/// - A customary number, such as -9999 or 1e20, that lies far beyond all other values.
/// - What a reader makes of a packed file's fill value when it scales that like any other: every
///   component sits exactly at its minimum over a whole region, which other tuples do not approach.
std::vector<Fill> findEvidentFills(const Blocks& blocks, const Channels& channels,
                                   const Ranks& ranks, const Execution& execution);

} // namespace ft
