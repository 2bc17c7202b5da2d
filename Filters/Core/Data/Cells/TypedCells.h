#pragma once

#include "Core/Data/Cells/CellTypes.h"
#include "Core/Data/Cells/Element.h"

#include <map>
#include <mutex>

namespace ft
{

/// What the readers of one mesh share about its cells of higher order.
struct CurvedCells
{
  struct Kind
  {
    /// Empty for malformed cells.
    std::optional<Element> element;
    std::vector<int> faces;
    /// By the number of divisions.
    std::map<int, CellParts> parts;
  };
  /// A type, a number of points, and the order that the mesh states.
  using Key = std::tuple<int, Index, std::optional<Pixel>>;

  /// Optional: each Lagrange or Bezier cell's order along three axes.
  Array degrees;
  /// Optional: a weight for each point, which makes Bezier cells rational.
  Array weights;

  std::mutex mutex;
  std::map<Key, Kind> known;
};

/// Cuts up cells of all of VTK's types. A host only says which type and points each one has.
class TypedCells : public CellReader
{
public:
  /// `mesh` gives the positions, on which the cuts through a polygon or a point set depend.
  TypedCells(const Mesh& mesh, CurvedCells& curved) : mesh_(mesh), curved_(curved) {}

  int dimension(Index cell) override { return types_[typeOf(cell)].dimension; }
  const PointIds& points(Index cell) override
  {
    listPoints(cell, ids_);
    return ids_;
  }
  const CellParts& parts(Index cell, int divisions) override;
  const std::vector<int>& faces(Index cell) override;

protected:
  virtual std::uint8_t typeOf(Index cell) const = 0;
  virtual Index sizeOf(Index cell) const = 0;
  /// Replaces `ids` by those of the cell's points.
  virtual void listPoints(Index cell, PointIds& ids) = 0;
  /// Appends a polyhedron's faces, each as its size and then the ids of its points.
  virtual void listFaces(Index cell, PointIds& faces) = 0;

  const CellTypes& types_ = cellTypes();
  /// What points() and series() give.
  PointIds ids_;

private:
  void cutStrip(int size);
  void cutPolygon(Index cell, bool quadratic);
  void cutPolyhedron(Index cell);
  const std::vector<Vec3>& positionsOf(Index cell);
  CurvedCells::Kind& kindOf(Index cell);
  const CellParts& subdivided(Index cell, int divisions);
  void makeRational(Index cell);

  const Mesh& mesh_;
  CurvedCells& curved_;
  /// The last that were looked up, which mostly serve the next cell too, without the lock.
  CurvedCells::Key key_;
  CurvedCells::Kind* kind_ = nullptr;
  const std::pair<const int, CellParts>* subdivision_ = nullptr;

  /// The last cell that was cut on its own, and its parts.
  Index cut_ = -1;
  CellParts parts_;
  PointIds own_;
  PointIds faceIds_;
  std::vector<Vec3> positions_;
};

} // namespace ft
