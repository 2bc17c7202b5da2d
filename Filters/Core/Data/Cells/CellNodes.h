#pragma once

#include "Core/Data/Cells/CellTypes.h"

namespace ft
{

/// The places of the points of a cell of higher order, in the order in which VTK lists them:
/// corners, edges, faces, and then the inside. They lie in the unit square or cube, with a
/// pyramid's apex above the origin.
///
/// `order` holds the number of steps along each axis. The nodes fill that lattice, except in a
/// pyramid, which has them only on its edges.
std::vector<Vec3> latticeNodes(CellNumber shape, const Pixel& order);

/// The same for the quadratic cell that has the most: one in the middle of every edge, of every
/// face, and of the cell.
std::vector<Vec3> completeQuadraticNodes(CellNumber shape);

} // namespace ft
