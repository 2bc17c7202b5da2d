#pragma once

#include "Core/Data/Mesh.h"

namespace ft
{

/// What only some types of cell need.
struct CellDetails
{
  /// For polyhedra. Cell i has the faces from `faceOffsets[i]` to just before `faceOffsets[i + 1]`.
  /// Each face's tuple in `faceSpans` says where its points begin and end in `faceIds`.
  Array faceOffsets;
  Array faceSpans;
  Array faceIds;
  /// For Lagrange and Bezier cells; see CurvedCells.
  Array degrees;
  Array weights;
};

/// Cells in plain arrays, for hosts without VTK. Cell i has VTK's type `types[i]`, and the points
/// from `ids[offsets[i]]` to just before `ids[offsets[i + 1]]`.
std::shared_ptr<const Mesh> listedMesh(Array points, const Array& types, Array offsets, Array ids,
                                       CellDetails details = {});

} // namespace ft
