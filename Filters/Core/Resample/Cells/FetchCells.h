#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Domain/Frame.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: the cells of other ranks that resampling `box` reads. Cell data needs the cells'
/// `neighbours` too.
Blocks fetchCells(const Blocks& blocks, const InputGeometry& geometry, const Frame& frame,
                  const Box& box, bool neighbours, const Ranks& ranks, const Execution& execution);

} // namespace ft
