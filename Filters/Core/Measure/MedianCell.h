#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: the median width of a flat or solid mesh's cells, to a fifth, from some thousands of
/// its `count`. They are picked by their places, so that the partition does not matter.
double medianCellWidth(const Blocks& blocks, const InputGeometry& geometry, Index count,
                       const Ranks& ranks, const Execution& execution);

} // namespace ft
