#pragma once

#include "Core/Data/Cells/CellTypes.h"

#include <map>
#include <mutex>
#include <optional>

namespace ft
{

/// What the readers of one mesh share about its cells of higher order.
struct CurvedCells
{
  /// A type, a number of points, the order that the mesh states, and the number of divisions.
  using Key = std::tuple<int, Index, std::optional<Pixel>, int>;
  /// Both are empty for malformed cells.
  struct Cut
  {
    CellParts parts;
    std::vector<int> faces;
  };

  /// Optional: each Lagrange or Bezier cell's order along three axes.
  Array degrees;
  /// Optional: a weight for each point, which makes Bezier cells rational.
  Array weights;

  std::mutex mutex;
  std::map<Key, Cut> known;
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
  void cutPolygon(bool quadratic);
  void cutPolyhedron(Index cell);
  /// With no divisions, it has only faces.
  const CurvedCells::Cut& curvedCut(Index cell, int divisions);
  void makeRational(Index cell);

  const Mesh& mesh_;
  CurvedCells& curved_;
  /// The kind of cell that was looked up last. It mostly serves the next cell too, without the
  /// lock.
  const std::pair<const CurvedCells::Key, CurvedCells::Cut>* lastKind_ = nullptr;

  /// The last cell that was cut on its own, and its parts.
  Index cut_ = -1;
  CellParts parts_;
  PointIds own_;
  PointIds faceIds_;
  std::vector<Vec3> positions_;
};

} // namespace ft
