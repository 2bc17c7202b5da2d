#pragma once

#include "Core/Data/Mesh.h"

namespace ft
{

/// Meshes for hosts without VTK. Their cells have VTK's numbers, and are cut up as VTK's are.

/// Cell i has the type `types[i]`, and the points from `ids[offsets[i]]` to just before
/// `ids[offsets[i + 1]]`. Only linear cells with a fixed number of points have area or volume.
std::shared_ptr<const Mesh> listedMesh(Array points, Array types, Array offsets, Array ids);

/// The quadrilaterals or hexahedra among the points of a structured grid.
std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points);
std::unique_ptr<CellReader> curvilinearCells(const Box& box);

} // namespace ft
