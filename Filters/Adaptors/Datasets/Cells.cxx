#include "Adaptors/Datasets/Cells.h"

#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace ft
{
namespace
{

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
  void read(Index cell, Index count, PointIds& points) const
  {
    points.assign(ids_ + offsets_[cell], ids_ + offsets_[cell + count]);
    // The next ones then arrive while these are worked on.
    prefetch(ids_ + offsets_[cell + count], points.size());
    prefetch(offsets_ + cell + count, count);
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

class VtkCells final : public TypedCells
{
public:
  VtkCells(vtkDataSet* data, const Mesh& mesh, CurvedCells& curved)
    : TypedCells(mesh, curved), data_(data), wide_(cellsOf(data)), narrow_(cellsOf(data))
  {
    auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
    numbers_ =
        grid && grid->GetCellTypesArray() ? grid->GetCellTypesArray()->GetPointer(0) : nullptr;
  }

  CellSeries series(Index first, Index most) override
  {
    const std::uint8_t type = typeOf(first);
    if (!(wide_ || narrow_) || !types_[type].hasFixedParts())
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
    read(first, count, ids_);
    return {count, types_[type].dimension, static_cast<std::size_t>(sizeOf(first)), ids_.data()};
  }

private:
  std::uint8_t typeOf(Index cell) const override
  {
    return numbers_ ? numbers_[cell] : static_cast<std::uint8_t>(data_->GetCellType(cell));
  }

  Index sizeOf(Index cell) const override
  {
    return wide_ ? wide_.size(cell) : narrow_ ? narrow_.size(cell) : data_->GetCellSize(cell);
  }

  void listPoints(Index cell, PointIds& ids) override
  {
    if (wide_ || narrow_)
    {
      read(cell, 1, ids);
      return;
    }
    vtkIdType count = 0;
    const vtkIdType* first = nullptr;
    data_->GetCellPoints(cell, count, first, scratch_);
    ids.assign(first, first + count);
  }

  void listFaces(Index cell, PointIds& faces) override
  {
    cell_ = cell_ ? cell_ : vtkSmartPointer<vtkGenericCell>::New();
    data_->GetCell(cell, cell_);
    for (int i = 0, count = cell_->GetNumberOfFaces(); i < count; ++i)
    {
      vtkIdList* ids = cell_->GetFace(i)->GetPointIds();
      faces.push_back(ids->GetNumberOfIds());
      faces.insert(faces.end(), ids->begin(), ids->end());
    }
  }

  void read(Index first, Index count, PointIds& ids) const
  {
    wide_ ? wide_.read(first, count, ids) : narrow_.read(first, count, ids);
  }

  vtkDataSet* data_;
  CellList<vtkTypeInt64> wide_;
  CellList<vtkTypeInt32> narrow_;
  const unsigned char* numbers_;
  vtkNew<vtkIdList> scratch_;
  /// Made on first use, as only polyhedra need it.
  vtkSmartPointer<vtkGenericCell> cell_;
};

} // namespace

std::unique_ptr<CellReader> cellReaderOf(vtkDataSet* data, const Mesh& mesh, CurvedCells& curved)
{
  return std::make_unique<VtkCells>(data, mesh, curved);
}

} // namespace ft
