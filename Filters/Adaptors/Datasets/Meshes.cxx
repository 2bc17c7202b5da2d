#include "Adaptors/Datasets/Meshes.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkCellTypes.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointSet.h>
#include <vtkPoints.h>

#include <mutex>

namespace ft
{
namespace
{

class VtkCells : public CellReader
{
public:
  explicit VtkCells(vtkDataSet* data) : data_(data) {}

  int dimension(Index cell) override
  {
    if (const int type = data_->GetCellType(cell); type != knownType_)
    {
      knownType_ = type;
      dimension_ = vtkCellTypes::GetDimension(static_cast<unsigned char>(type));
    }
    return dimension_;
  }

  const PointIds& points(Index cell) override
  {
    vtkIdType count = 0;
    const vtkIdType* ids = nullptr;
    data_->GetCellPoints(cell, count, ids, scratch_);
    points_.assign(ids, ids + count);
    return points_;
  }

  const CellParts& parts(Index cell) override
  {
    static const CellParts triangle{{0, 1, 2}}, tetrahedron{{0, 1, 2, 3}},
        quad{{}, {4, 0, 1, 2, 3}}, pixel{{}, {4, 0, 1, 3, 2}};
    switch (data_->GetCellType(cell))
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
        return cutUp(cell);
    }
  }

private:
  /// Appends the places of some points among the cell's.
  void append(vtkIdList* ids, std::vector<int>& list) const
  {
    for (const vtkIdType id : *ids)
    {
      list.push_back(static_cast<int>(std::max<vtkIdType>(0, cell_->GetPointIds()->IsId(id))));
    }
  }

  const CellParts& cutUp(Index cell)
  {
    cell_ = cell_ ? cell_ : vtkSmartPointer<vtkGenericCell>::New();
    data_->GetCell(cell, cell_);
    parts_.simplices.clear();
    parts_.fans.clear();
    if (cell_->GetCellDimension() == 3 && cell_->IsLinear())
    {
      for (int i = 0; i < cell_->GetNumberOfFaces(); ++i)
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
      // Polygons, which may be concave, strips and cells of higher order.
      cell_->Triangulate(0, scratch_, vtkNew<vtkPoints>());
      append(scratch_, parts_.simplices);
    }
    return parts_;
  }

  vtkDataSet* data_;
  int knownType_ = VTK_EMPTY_CELL;
  int dimension_ = 0;
  vtkNew<vtkIdList> scratch_;
  /// Made on first use, as most meshes never need it.
  vtkSmartPointer<vtkGenericCell> cell_;
  PointIds points_;
  CellParts parts_;
};

class VtkMesh : public Mesh
{
public:
  explicit VtkMesh(vtkDataSet* data)
    : data_(data), floats_(coordinatesAs<float>(data)), doubles_(coordinatesAs<double>(data))
  {
  }

  Index pointCount() const override { return data_->GetNumberOfPoints(); }
  Index cellCount() const override { return data_->GetNumberOfCells(); }

  Vec3 point(Index id) const override
  {
    if (floats_)
    {
      return {floats_[3 * id], floats_[3 * id + 1], floats_[3 * id + 2]};
    }
    if (doubles_)
    {
      return toVec3(doubles_ + 3 * id);
    }
    std::array<double, 3> position{};
    data_->GetPoint(id, position.data());
    return toVec3(position.data());
  }

  std::unique_ptr<CellReader> cellReader() const override
  {
    // A dataset builds its cell tables on first use. Only then may several threads read it.
    std::call_once(prepared_, [this] {
      if (data_->GetNumberOfCells() > 0)
      {
        vtkNew<vtkGenericCell> cell;
        data_->GetCell(0, cell);
        data_->GetCellType(0);
        data_->GetCellPoints(0, cell->GetPointIds());
      }
      data_->GetPointGhostArray();
      data_->GetCellGhostArray();
    });
    return std::make_unique<VtkCells>(data_);
  }

private:
  /// Null unless the dataset lists its points in this type.
  template <class T> static const T* coordinatesAs(vtkDataSet* data)
  {
    auto* listed = vtkPointSet::SafeDownCast(data);
    auto* array = listed && listed->GetPoints()
                      ? vtkAOSDataArrayTemplate<T>::FastDownCast(listed->GetPoints()->GetData())
                      : nullptr;
    return array ? array->GetPointer(0) : nullptr;
  }

  vtkDataSet* data_;
  const float* floats_;
  const double* doubles_;
  mutable std::once_flag prepared_;
};

} // namespace

std::shared_ptr<const Mesh> meshOf(vtkDataSet* data) { return std::make_shared<VtkMesh>(data); }

} // namespace ft
