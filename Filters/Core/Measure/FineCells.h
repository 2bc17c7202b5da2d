#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: the width of a mesh's finer cells, which is what a blur must not exceed by much. On
/// a graded mesh, whose median cell is under half as wide as the mean, a tenth of the cells are
/// narrower; on any other it is the mean. Some thousands of the `count` are measured. They are
/// picked by their places, so that the partition does not matter.
double fineCellWidth(const Blocks& blocks, const InputGeometry& geometry, Index count,
                     const Ranks& ranks, const Execution& execution);

} // namespace ft
