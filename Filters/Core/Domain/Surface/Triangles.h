#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: an input's surface, or a solid's skin, as blocks of triangles with copies of its
/// arrays. Every rank cuts up its own cells, and the root gets them all.
Blocks gatherTriangles(const Blocks& blocks, const InputGeometry& geometry, const Ranks& ranks,
                       const Execution& execution);

} // namespace ft
