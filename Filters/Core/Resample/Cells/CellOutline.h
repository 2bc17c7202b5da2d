#pragma once

#include "Core/Data/Mesh.h"
#include "Core/Resample/Cells/CellCanvas.h"

namespace ft
{

/// The boundary of a concave cell. The fans from such a cell's centre reach outside it, so what
/// they draw is kept only where a ray has crossed this boundary an odd number of times.
class CellOutline
{
public:
  /// Takes a cell that is drawn as fans. Returns false if those fill just the cell.
  bool trace(const std::vector<Vertex>& vertices, const CellParts& parts, bool solid);

  /// Finds the crossings of a row of pixels, for holds().
  void crossRow(int y, int z);
  /// Pixels on the boundary count as inside.
  bool holds(int x) const;

private:
  std::vector<std::array<Vec3, 3>> triangles_;
  /// For four rays that pass closely round the row, where they cross the boundary.
  std::array<std::vector<double>, 4> crossings_;
};

} // namespace ft
