#pragma once

#include "Core/Data/Array.h"
#include "Core/Geometry/ImageGeometry.h"

namespace ft
{

using PointIds = std::vector<Index>;

/// One cell's ids in a list that somebody else holds.
struct CellIds
{
  const Index* begin() const { return first; }
  const Index* end() const { return first + count; }
  std::size_t size() const { return count; }
  Index operator[](std::size_t i) const { return first[i]; }

  const Index* first = nullptr;
  std::size_t count = 0;
};

constexpr int unknownDimension = -1;

/// Consecutive cells that differ only in their points. Cells without area or volume may list none.
struct CellSeries
{
  CellIds operator[](Index i) const { return {ids + i * pointsEach, pointsEach}; }

  Index count = 1;
  int dimension = unknownDimension;
  std::size_t pointsEach = 0;
  const Index* ids = nullptr;
};

/// How one cell is cut up for drawing. The numbers count its vertices from zero. Those are the
/// cell's own points, unless there are `terms`.
struct CellParts
{
  /// Triangles in a flat cell, or tetrahedra in a solid one.
  std::vector<int> simplices;
  /// Polygons to fan out from their centres, each as its size and then its corners. In a solid cell
  /// they are its faces, and the fans rise to its centre. That favours no diagonal, and neighbours
  /// agree on their common face.
  std::vector<int> fans;
  /// A solid's fans may reach outside it.
  bool mayBeConcave = false;

  /// For a cell of higher order, each vertex is a weighted sum of its points.
  struct Term
  {
    int vertex;
    int point;
    double weight;

    bool operator==(const Term& other) const
    {
      return vertex == other.vertex && point == other.point && weight == other.weight;
    }
  };
  /// In the order of the vertices.
  std::vector<Term> terms;

  bool operator==(const CellParts& other) const
  {
    return simplices == other.simplices && fans == other.fans &&
           mayBeConcave == other.mayBeConcave && terms == other.terms;
  }
};

/// Reads a mesh's cells on one thread. A result lasts until the next call of the same function.
class CellReader
{
public:
  virtual ~CellReader() = default;
  /// unknownDimension for a kind of cell that cannot be read.
  virtual int dimension(Index cell) = 0;
  virtual const PointIds& points(Index cell) = 0;
  /// Reads at least the cell `first`, and at most `most`. It counts as a call of points().
  virtual CellSeries series(Index first, Index most);
  /// For a cell with area or volume. The edges of one of higher order are cut into at least
  /// `divisions` pieces. A cell that is malformed has no parts.
  virtual const CellParts& parts(Index cell, int divisions) = 0;
  /// A solid cell's faces, listed as its fans are. A curved face lists its points in any order.
  virtual const std::vector<int>& faces(Index cell);

protected:
  std::vector<int> faces_;
};

/// Points and cells, which any number of threads may read.
class Mesh
{
public:
  virtual ~Mesh() = default;
  virtual Index pointCount() const = 0;
  virtual Index cellCount() const = 0;
  virtual Vec3 point(Index id) const = 0;
  /// Replaces `positions` by those of some points.
  virtual void points(CellIds ids, std::vector<Vec3>& positions) const
  {
    positions.resize(ids.size());
    std::transform(ids.begin(), ids.end(), positions.begin(), [&](Index id) { return point(id); });
  }
  /// The positions of `count` consecutive points.
  virtual void pointsFrom(Index first, Index count, Vec3* positions) const
  {
    std::generate_n(positions, count, [&] { return point(first++); });
  }
  /// Such cells may bulge beyond their points.
  virtual bool hasHigherOrderCells() const { return false; }
  virtual std::unique_ptr<CellReader> cellReader() const = 0;
};

/// Calls `visit(id, position)` for the points from `begin` to `end`.
template <class Visit> void forPoints(const Mesh& mesh, Index begin, Index end, const Visit& visit)
{
  constexpr Index batch = 128;
  std::array<Vec3, batch> positions;
  for (; begin < end; begin += batch)
  {
    const Index count = std::min(batch, end - begin);
    mesh.pointsFrom(begin, count, positions.data());
    for (Index i = 0; i < count; ++i)
    {
      visit(begin + i, positions[i]);
    }
  }
}

/// Points of up to three components, and the cells that a reader from `makeReader` gives.
using MakeCellReader = std::function<std::unique_ptr<CellReader>(const Mesh&)>;
std::shared_ptr<const Mesh> arrayMesh(Array points, Index cells, MakeCellReader makeReader,
                                      bool higherOrder = false);

/// The quadrilaterals or hexahedra among the points of a structured grid. If it is `straight`, they
/// are VTK's pixels or voxels, which list their points row by row.
std::unique_ptr<CellReader> gridCells(const Box& points, bool straight);
std::shared_ptr<const Mesh> curvilinearMesh(const Box& box, Array points);

/// The pixels or voxels of an image.
std::shared_ptr<const Mesh> imageMesh(const ImageGeometry& image);

/// The rising positions of a grid's lines along x, y and z.
using GridLines = std::array<std::vector<double>, 3>;
std::shared_ptr<const Mesh> rectilinearMesh(GridLines lines);

/// Points of three components, and cells of one kind with a tuple of point ids each: triangles or
/// convex polygons in two dimensions, tetrahedra in three. Without cells it is a point cloud.
std::shared_ptr<const Mesh> uniformMesh(Array points, Array cells = {}, int dimension = 2);

} // namespace ft
