#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Both are collective.

/// Measures the cells that have area or volume.
InputGeometry geometryOfCells(const Blocks& blocks, const Ranks& ranks, const Execution& execution);

/// Of the points, whatever the cells. Throws if a position is not finite.
InputGeometry geometryOfPoints(const Blocks& blocks, const Ranks& ranks,
                               const Execution& execution = Execution::serial());

} // namespace ft
