#pragma once

#include "Core/Data/Mesh.h"

namespace ft
{

/// VTK's numbers for the types of cell that need code of their own.
enum CellNumber
{
  lineCell = 3,
  triangleCell = 5,
  stripCell = 6,
  polygonCell = 7,
  pixelCell = 8,
  quadCell = 9,
  tetrahedronCell = 10,
  voxelCell = 11,
  hexahedronCell = 12,
  wedgeCell = 13,
  pyramidCell = 14,
  quadraticPolygonCell = 36,
  convexPointSetCell = 41,
  polyhedronCell = 42
};

/// What all cells of one type share.
struct CellType
{
  /// How the values at its points spread over the cell.
  enum class Family
  {
    Linear,
    Quadratic,
    Lagrange,
    Bezier
  };

  bool hasFixedParts() const { return !parts.simplices.empty() || !parts.fans.empty(); }

  int dimension = unknownDimension;
  /// The fewest that such a cell has. A quadratic one has exactly so many.
  Index points = 0;
  /// Empty where they differ from cell to cell.
  CellParts parts;
  Family family = Family::Linear;
  /// For a cell of higher order: the type that its corners alone would form.
  CellNumber shape = lineCell;
};

/// Indexed by VTK's number for the type.
using CellTypes = std::array<CellType, 256>;
const CellTypes& cellTypes();

/// Whether a type of cell has points besides its corners, and shape functions to weigh them by.
inline bool isOfHigherOrder(std::uint8_t type)
{
  return cellTypes()[type].family != CellType::Family::Linear;
}

} // namespace ft
