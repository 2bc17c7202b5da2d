#pragma once

#include "Core/Data/Output.h"
#include "Core/Runtime/Ranks.h"
#include "Support/Fields.h"

namespace ft::test
{

/// The vectors "v" that a flow has at the points of a mesh.
Array vectorsOn(const Mesh& mesh, const Flow& flow);

/// An image with unit spacing and the vectors "v".
Dataset flowDataset(const Lattice& lattice, const Flow& flow);

/// The same flow on two triangles for each cell of the lattice, in the given rows of cells.
Dataset triangleDataset(const Lattice& lattice, const Flow& flow, int firstRow, int endRow);

/// An array of an image output, at the image's point indices.
Raster<float> rasterOf(const Output& image, const char* name = "Texture");

/// Calls `work` on several threads, which stand in for the ranks of a parallel program.
void onRanks(int count, const std::function<void(const Ranks&)>& work);

} // namespace ft::test
