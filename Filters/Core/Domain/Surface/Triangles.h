#pragma once

#include "Core/Domain/Surface/Section.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: an input's surface, or a solid's skin, as blocks of triangles with copies of its
/// arrays. Every rank cuts up its own cells, and the root gets them all.
///
/// Given `sections`, a solid gives those and not its skin. NaN, `fillValue` and the customary fill
/// values are not blended into their neighbours.
Blocks gatherTriangles(const Blocks& blocks, const InputGeometry& geometry, const Ranks& ranks,
                       const Execution& execution, const std::vector<Section>& sections = {},
                       double fillValue = NAN);

} // namespace ft
