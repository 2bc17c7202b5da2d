#pragma once

#include "Core/Data/Output.h"
#include "Core/Geometry/Bounds.h"

namespace ft
{

/// The parts of a block's triangles that lie within bounds, with its arrays interpolated.
Output clipTriangles(const Block& triangles, const Bounds& bounds, const Execution& execution);

} // namespace ft
