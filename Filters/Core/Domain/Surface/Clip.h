#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/Bounds.h"

namespace ft
{

/// The parts of a block's triangles that lie within bounds, with its arrays interpolated. NaN,
/// `fillValue` and the customary fill values are not blended into their neighbours.
Output clipTriangles(const Block& triangles, const Bounds& bounds, double fillValue,
                     const Execution& execution);

} // namespace ft
