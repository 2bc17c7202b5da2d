#pragma once

#include "Core/Data/Cells/CellTypes.h"

#include <optional>

namespace ft
{

/// The nodes and the shape functions of one kind of cell of higher order, with area or volume.
class Element
{
public:
  /// For a cell with so many points. `stated` is its order along each axis, if the mesh gives one.
  /// Empty if they do not fit together.
  static std::optional<Element> of(const CellType& type, Index points,
                                   const std::optional<Pixel>& stated);

  /// Cuts it into simplices, at least `divisions` along each edge.
  CellParts subdivided(int divisions) const;
  /// A solid's faces, each as its size and then its points.
  std::vector<int> faces() const;

private:
  /// Writes the weight of each node at a place in the cell's parametric space.
  void weigh(const Vec3& place, double* weights) const;
  double latticeWeight(const Vec3& node, const Vec3& place) const;
  double bubble(const Vec3& node, const Vec3& place) const;

  CellNumber shape_ = triangleCell;
  /// Quadratic where the nodes are not those of a lattice.
  CellType::Family family_ = CellType::Family::Quadratic;
  Pixel order_{2, 2, 2};
  std::vector<Vec3> nodes_;
};

} // namespace ft
