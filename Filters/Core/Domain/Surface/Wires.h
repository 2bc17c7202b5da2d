#pragma once

#include "Core/Domain/Surface/Section.h"
#include "Core/Runtime/Ranks.h"

/// The lines that place a slice or a volume in its solid. They travel in a texture's field data.
namespace ft
{

class SurfaceMesh;

/// The two ends of each line where a slice ends or crosses another.
constexpr const char* sliceEdgesName = "SliceEdges";
/// The two ends of each edge at which the solid's skin bends, and then a normal for each side. An
/// edge shows where just one side faces the viewer. A crease has opposite normals, so it always
/// does.
constexpr const char* solidOutlineName = "SolidOutline";

/// Collective: a solid's skin, which is empty except on the root. If it `isBox`, no cell is read.
std::shared_ptr<const SurfaceMesh> skinOf(Blocks blocks, const InputGeometry& solid, bool isBox,
                                          const Ranks& ranks, const Execution& execution);

Array solidOutline(const SurfaceMesh& skin);

/// For the parts of `slices` that lie within `region`.
Array sliceEdges(const SurfaceMesh& skin, const InputGeometry& solid,
                 const std::vector<Section>& slices, const Bounds& region);

} // namespace ft
