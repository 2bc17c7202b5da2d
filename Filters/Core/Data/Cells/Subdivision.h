#pragma once

#include "Core/Data/Mesh.h"

namespace ft
{

/// Writes the weight of each of a cell's points at a place in its parametric space.
using ShapeFunctions = std::function<void(const Vec3& place, double* weights)>;

/// Cuts a cell of higher order into simplices, `divisions` along each edge. `corners` are the
/// parametric places of its corners, in VTK's order: those of a triangle or a quadrilateral in two
/// dimensions, and of a tetrahedron, a pyramid, a wedge or a hexahedron in three.
///
/// Quadrilaterals are first fanned out from their centres, and each piece is then divided evenly.
/// That is the same from either side of a face, so curved neighbours leave no cracks.
CellParts subdivide(const std::vector<Vec3>& corners, int dimension, int divisions, int points,
                    const ShapeFunctions& shapeFunctions);

} // namespace ft
