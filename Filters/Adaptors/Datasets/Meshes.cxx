#include "Adaptors/Datasets/Meshes.h"

#include "Adaptors/Datasets/Arrays.h"
#include "Adaptors/Datasets/Cells.h"
#include "Adaptors/Datasets/Images.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <mutex>

namespace ft
{
namespace
{

class VtkMesh final : public Mesh
{
public:
  explicit VtkMesh(vtkDataSet* data)
    : data_(data), floats_(coordinatesAs<float>(data)), doubles_(coordinatesAs<double>(data)),
      curved_{viewOrNone(data->GetCellData()->GetHigherOrderDegrees()),
              viewOrNone(data->GetPointData()->GetRationalWeights())}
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

  // The class is final, so these inline point(), where the base class would make a virtual call.
  void points(CellIds ids, std::vector<Vec3>& positions) const override
  {
    positions.resize(ids.size());
    std::transform(ids.begin(), ids.end(), positions.begin(), [&](Index id) { return point(id); });
  }

  void pointsFrom(Index first, Index count, Vec3* positions) const override
  {
    std::generate_n(positions, count, [&] { return point(first++); });
    // The next ones then arrive while these are worked on.
    floats_    ? prefetch(floats_ + 3 * first, 3 * count)
    : doubles_ ? prefetch(doubles_ + 3 * first, 3 * count)
               : void();
  }

  bool hasHigherOrderCells() const override
  {
    auto* grid = vtkUnstructuredGrid::SafeDownCast(data_);
    vtkUnsignedCharArray* types =
        grid && cellCount() > 0 ? grid->GetDistinctCellTypesArray() : nullptr;
    return types && std::any_of(types->Begin(), types->End(), isOfHigherOrder);
  }

  std::unique_ptr<CellReader> cellReader() const override
  {
    // A dataset builds its cell tables on first use. Only then may several threads read it.
    std::call_once(prepared_, [this] {
      if (data_->GetNumberOfCells() > 0 && !vtkUnstructuredGrid::SafeDownCast(data_))
      {
        vtkNew<vtkGenericCell> cell;
        data_->GetCell(0, cell);
        data_->GetCellType(0);
        data_->GetCellPoints(0, cell->GetPointIds());
      }
      data_->GetPointGhostArray();
      data_->GetCellGhostArray();
    });
    // VTK takes several times as long to list a grid's cells.
    auto* grid = vtkStructuredGrid::SafeDownCast(data_);
    return grid && !grid->GetPointGhostArray() && !grid->GetCellGhostArray()
               ? gridCells(boxOfExtent(grid->GetExtent()), false)
               : cellReaderOf(data_, *this, curved_);
  }

private:
  static Array viewOrNone(vtkDataArray* array) { return array ? viewOf(array) : Array(); }

  /// Null unless the dataset lists its points in this type.
  template <class T> static const T* coordinatesAs(vtkDataSet* data)
  {
    auto* listed = vtkPointSet::SafeDownCast(data);
    auto* array = listed && listed->GetPoints()
                      ? vtkAOSDataArrayTemplate<T>::FastDownCast(listed->GetPoints()->GetData())
                      : nullptr;
    return array ? array->GetPointer(0) : nullptr;
  }

  /// Held, because it may be a conversion of the input.
  vtkSmartPointer<vtkDataSet> data_;
  const float* floats_;
  const double* doubles_;
  mutable std::once_flag prepared_;
  mutable CurvedCells curved_;
};

} // namespace

std::shared_ptr<const Mesh> meshOf(vtkDataSet* data) { return std::make_shared<VtkMesh>(data); }

} // namespace ft
