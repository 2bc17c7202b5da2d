#include "Adaptors/Datasets/Cells.h"

#include "Core/Data/Subdivision.h"

#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTetra.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkHigherOrderWedge.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace ft
{
namespace
{

/// VTK has numbers for more types than it has classes for.
bool isBuilt(int type)
{
  return type <= VTK_HEXAGONAL_PRISM ||
         (type >= VTK_QUADRATIC_EDGE && type <= VTK_TRIQUADRATIC_PYRAMID) ||
         type == VTK_CONVEX_POINT_SET || type == VTK_POLYHEDRON ||
         (type >= VTK_LAGRANGE_CURVE && type < VTK_BEZIER_PYRAMID && type != VTK_LAGRANGE_PYRAMID);
}

/// A type of cell, as a new one describes itself.
struct CellKind
{
  int dimension = unknownDimension;
  vtkIdType fewestPoints = 0;
};

/// Indexed by VTK's number for the type.
const std::array<CellKind, 256>& cellKinds()
{
  static const std::array<CellKind, 256> kinds = [] {
    std::array<CellKind, 256> all;
    for (int i = 0; i < 256; ++i)
    {
      if (const auto cell =
              vtk::TakeSmartPointer(isBuilt(i) ? vtkGenericCell::InstantiateCell(i) : nullptr))
      {
        all[i] = {cell->GetCellDimension(),
                  std::max<vtkIdType>(cell->GetNumberOfPoints(), cell->GetCellDimension() + 1)};
      }
    }
    return all;
  }();
  return kinds;
}

/// Along each parametric axis.
Pixel orderOf(vtkCell* cell)
{
  if (auto* quad = vtkHigherOrderQuadrilateral::SafeDownCast(cell))
  {
    return {quad->GetOrder(0), quad->GetOrder(1)};
  }
  if (auto* hexahedron = vtkHigherOrderHexahedron::SafeDownCast(cell))
  {
    return {hexahedron->GetOrder(0), hexahedron->GetOrder(1), hexahedron->GetOrder(2)};
  }
  if (auto* wedge = vtkHigherOrderWedge::SafeDownCast(cell))
  {
    return {wedge->GetOrder(0), wedge->GetOrder(1), wedge->GetOrder(2)};
  }
  auto* triangle = vtkHigherOrderTriangle::SafeDownCast(cell);
  auto* tetrahedron = vtkHigherOrderTetra::SafeDownCast(cell);
  return {static_cast<int>(triangle      ? triangle->GetOrder()
                           : tetrahedron ? tetrahedron->GetOrder()
                                         : 2)};
}

/// The places of a cell's corners in its parametric space.
std::vector<Vec3> cornersOf(vtkCell* cell)
{
  if (cell->GetCellType() == VTK_QUADRATIC_PYRAMID)
  {
    // Its shape functions are those of a cube whose top is one point.
    return {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
  }
  // A polygon has as many corners as edges, and Euler's formula counts those of a solid.
  std::vector<Vec3> corners(cell->GetCellDimension() == 2
                                ? cell->GetNumberOfEdges()
                                : 2 + cell->GetNumberOfEdges() - cell->GetNumberOfFaces());
  for (std::size_t i = 0; i < corners.size(); ++i)
  {
    corners[i] = toVec3(cell->GetParametricCoords() + 3 * i);
  }
  return corners;
}

/// A list of cells that is read in place, to spare the dataset's virtual calls for each cell.
template <class Id> class CellList
{
public:
  /// `cells` may be null, or hold another type.
  explicit CellList(vtkCellArray* cells)
    : offsets_(cells ? valuesOf(cells->GetOffsetsArray()) : nullptr),
      ids_(cells ? valuesOf(cells->GetConnectivityArray()) : nullptr)
  {
  }

  explicit operator bool() const { return offsets_ && ids_; }
  Index size(Index cell) const { return offsets_[cell + 1] - offsets_[cell]; }

  Index countOfOneSize(Index first, Index most) const
  {
    Index count = 1;
    while (count < most && size(first + count) == size(first))
    {
      ++count;
    }
    return count;
  }

  /// The points of `count` cells, one after the other.
  const PointIds& read(Index cell, Index count, PointIds& points) const
  {
    points.assign(ids_ + offsets_[cell], ids_ + offsets_[cell + count]);
    // The next ones then arrive while these are worked on.
    prefetch(ids_ + offsets_[cell + count], points.size());
    prefetch(offsets_ + cell + count, count);
    return points;
  }

private:
  static const Id* valuesOf(vtkDataArray* array)
  {
    auto* typed = vtkAOSDataArrayTemplate<Id>::FastDownCast(array);
    return typed ? typed->GetPointer(0) : nullptr;
  }

  const Id* offsets_;
  const Id* ids_;
};

/// Null unless one list holds all cells.
vtkCellArray* cellsOf(vtkDataSet* data)
{
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  auto* surface = vtkPolyData::SafeDownCast(data);
  return grid ? grid->GetCells()
         : surface && surface->GetNumberOfPolys() == surface->GetNumberOfCells()
             ? surface->GetPolys()
             : nullptr;
}

class VtkCells : public CellReader
{
public:
  VtkCells(vtkDataSet* data, Subdivisions& subdivisions)
    : data_(data), wide_(cellsOf(data)), narrow_(cellsOf(data)), subdivisions_(subdivisions)
  {
    auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
    types_ = grid && grid->GetCellTypesArray() ? grid->GetCellTypesArray()->GetPointer(0) : nullptr;
  }

  int dimension(Index cell) override { return kinds_[typeOf(cell)].dimension; }

  const PointIds& points(Index cell) override
  {
    if (wide_ || narrow_)
    {
      return read(cell, 1);
    }
    vtkIdType count = 0;
    const vtkIdType* ids = nullptr;
    data_->GetCellPoints(cell, count, ids, scratch_);
    points_.assign(ids, ids + count);
    return points_;
  }

  CellSeries series(Index first, Index most) override
  {
    const int type = typeOf(first);
    // Only for these types does parts() give one answer without asking VTK.
    if (!(wide_ || narrow_) ||
        (type != VTK_TRIANGLE && type != VTK_TETRA && type != VTK_QUAD && type != VTK_PIXEL))
    {
      return CellReader::series(first, most);
    }
    const Index even =
        wide_ ? wide_.countOfOneSize(first, most) : narrow_.countOfOneSize(first, most);
    Index count = 1;
    while (count < even && typeOf(first + count) == type)
    {
      ++count;
    }
    return {count, kinds_[type].dimension, static_cast<std::size_t>(sizeOf(first)),
            read(first, count).data()};
  }

  const CellParts& parts(Index cell, int divisions) override
  {
    static const CellParts none, triangle{{0, 1, 2}}, tetrahedron{{0, 1, 2, 3}},
        quad{{}, {4, 0, 1, 2, 3}}, pixel{{}, {4, 0, 1, 3, 2}};
    const int type = typeOf(cell);
    if (sizeOf(cell) < kinds_[type].fewestPoints)
    {
      return none;
    }
    switch (type)
    {
      case VTK_TRIANGLE:
        return triangle;
      case VTK_TETRA:
        return tetrahedron;
      case VTK_QUAD:
        return quad;
      case VTK_PIXEL:
        return pixel;
      default:
        cell_ = cell_ ? cell_ : vtkSmartPointer<vtkGenericCell>::New();
        data_->GetCell(cell, cell_);
        return isOfHigherOrder(type) ? subdivided(divisions) : cutUp();
    }
  }

  const std::vector<int>& faces(Index cell) override
  {
    if (!isOfHigherOrder(typeOf(cell)) || parts(cell, 1).terms.empty())
    {
      return CellReader::faces(cell);
    }
    return faces_ = cutUp().fans;
  }

private:
  int typeOf(Index cell) const { return types_ ? types_[cell] : data_->GetCellType(cell); }

  Index sizeOf(Index cell) const
  {
    return wide_ ? wide_.size(cell) : narrow_ ? narrow_.size(cell) : data_->GetCellSize(cell);
  }

  const PointIds& read(Index first, Index count)
  {
    return wide_ ? wide_.read(first, count, points_) : narrow_.read(first, count, points_);
  }

  /// Appends the places of some points among the cell's.
  void append(vtkIdList* ids, std::vector<int>& list) const
  {
    for (const vtkIdType id : *ids)
    {
      list.push_back(static_cast<int>(std::max<vtkIdType>(0, cell_->GetPointIds()->IsId(id))));
    }
  }

  const CellParts& cutUp()
  {
    parts_.simplices.clear();
    parts_.fans.clear();
    parts_.terms.clear();
    parts_.mayBeConcave = cell_->GetCellType() > VTK_PYRAMID;
    if (cell_->GetCellDimension() == 3)
    {
      // A convex point set gives its faces only to the first who asks.
      for (int i = 0, faces = cell_->GetNumberOfFaces(); i < faces; ++i)
      {
        vtkCell* face = cell_->GetFace(i);
        parts_.fans.push_back(static_cast<int>(face->GetNumberOfPoints()));
        append(face->GetPointIds(), parts_.fans);
        if (face->GetCellType() == VTK_PIXEL)
        {
          std::swap(parts_.fans.end()[-1], parts_.fans.end()[-2]);
        }
      }
    }
    else
    {
      // Strips, and polygons, which may be concave.
      cell_->Triangulate(0, scratch_, vtkNew<vtkPoints>());
      append(scratch_, parts_.simplices);
    }
    return parts_;
  }

  const CellParts& subdivided(int leastDivisions)
  {
    vtkCell* cell = cell_->GetRepresentativeCell();
    const auto points = static_cast<int>(cell->GetNumberOfPoints());
    const Pixel order = orderOf(cell);
    const int highest = *std::max_element(order.begin(), order.end());
    if (highest < 1 || !fitsItsOrder(cell, order))
    {
      return parts_ = {};
    }
    // A multiple of the order, so that the cell's own points are among the vertices.
    const int divisions = (leastDivisions + highest - 1) / highest * highest;
    const auto make = [&] {
      return subdivide(
          cornersOf(cell), cell->GetCellDimension(), divisions, points,
          [&](const Vec3& place, double* weights) {
            cell->InterpolateFunctions(std::array{place.x, place.y, place.z}.data(), weights);
          });
    };
    if (data_->GetPointData()->GetRationalWeights() && cell->GetCellType() >= VTK_BEZIER_CURVE)
    {
      return parts_ = make();
    }
    const std::lock_guard<std::mutex> lock(subdivisions_.mutex);
    CellParts& known =
        subdivisions_.known[{cell->GetCellType(), points, order[0], order[1], order[2], divisions}];
    return known.terms.empty() ? known = make() : known;
  }

  /// Whether a Lagrange or Bezier cell has the points that its shape functions weigh.
  static bool fitsItsOrder(vtkCell* cell, const Pixel& order)
  {
    const Index n = order[0] + 1;
    const Index points = cell->GetNumberOfPoints();
    // The alternatives are the quadratic cells with further points in their faces.
    switch (cell->GetCellType() < VTK_LAGRANGE_CURVE ? 0 : cell->GetNumberOfEdges())
    {
      case 3:
        return points == n * (n + 1) / 2 || points == 7;
      case 4:
        return points == n * (order[1] + 1);
      case 6:
        return points == n * (n + 1) * (n + 2) / 6 || points == 15;
      case 9:
        return points == n * (n + 1) / 2 * (order[2] + 1) || points == 21;
      case 12:
        return points == n * (order[1] + 1) * (order[2] + 1);
      default:
        return points == cellKinds()[cell->GetCellType()].fewestPoints;
    }
  }

  vtkDataSet* data_;
  const std::array<CellKind, 256>& kinds_ = cellKinds();
  CellList<vtkTypeInt64> wide_;
  CellList<vtkTypeInt32> narrow_;
  const unsigned char* types_;
  Subdivisions& subdivisions_;
  vtkNew<vtkIdList> scratch_;
  /// Made on first use, as most meshes never need it.
  vtkSmartPointer<vtkGenericCell> cell_;
  PointIds points_;
  CellParts parts_;
};

} // namespace

std::unique_ptr<CellReader> cellReaderOf(vtkDataSet* data, Subdivisions& subdivisions)
{
  return std::make_unique<VtkCells>(data, subdivisions);
}

bool isOfHigherOrder(int type)
{
  return isBuilt(type) && type > VTK_HEXAGONAL_PRISM && type != VTK_QUADRATIC_POLYGON &&
         type != VTK_CONVEX_POINT_SET && type != VTK_POLYHEDRON;
}

} // namespace ft
