#pragma once

#include "Core/Data/Cells/CellTypes.h"

namespace ft
{

/// Writes the weight of each of a cell's points at a place in its parametric space.
using ShapeFunctions = std::function<void(const Vec3& place, double* weights)>;

/// Cuts a cell of higher order into simplices, `divisions` along each edge. `nodes` are the
/// parametric places of its points, in VTK's order. The first are its corners, which alone would
/// form a cell of the type `linear`.
///
/// Quadrilaterals are first fanned out from their centres, and each piece is then divided evenly.
/// That is the same from either side of a face, so curved neighbours leave no cracks.
CellParts subdivide(const CellType& linear, const std::vector<Vec3>& nodes, int divisions,
                    const ShapeFunctions& shapeFunctions);

} // namespace ft
