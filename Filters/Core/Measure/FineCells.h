#pragma once

#include "Core/Interpret/InputGeometry.h"
#include "Core/Measure/Census.h"

namespace ft
{

/// Collective: the width of a mesh's finer cells, which is what a blur must not exceed by much. On
/// a graded mesh, whose median cell is under half as wide as the mean, a tenth of the cells are
/// narrower; on any other it is the mean. Some thousands of the `count` are measured. They are
/// picked by their places, so that the partition does not matter.
double fineCellWidth(const Census& census, const InputGeometry& geometry, Index count);

} // namespace ft
