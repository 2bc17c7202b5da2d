#include "Adaptors/GridClosure.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Cells.h"
#include "Adaptors/Distribute.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStructuredGrid.h>

#include <map>

namespace ft
{
namespace
{

/// Twice a point's row, plus 1 in the last column.
constexpr const char* slotName = "FieldTexturesSlot";

vtkSmartPointer<vtkPolyData> endColumns(vtkStructuredGrid* grid, const Box& points,
                                        const Range& columns)
{
  auto ends = vtkSmartPointer<vtkPolyData>::New();
  ends->GetPointData()->CopyAllocate(grid->GetPointData());
  const auto slots = newArray(VTK_INT, slotName, 1, 0);
  std::vector<Vec3> positions;
  for (int slot = 2 * points.begin[1]; slot < 2 * points.end[1]; ++slot)
  {
    const Pixel at{static_cast<int>(slot % 2 == 0 ? columns.low : columns.high),
                   floorDivide(slot, 2), points.begin[2]};
    if (points.contains(at[0], at[1], at[2]))
    {
      const Index id = points.offset(at[0], at[1], at[2]);
      ends->GetPointData()->CopyData(grid->GetPointData(), id,
                                     static_cast<vtkIdType>(positions.size()));
      slots->InsertNextTuple1(slot);
      positions.push_back(pointOf(grid, id));
    }
  }
  ends->GetPointData()->AddArray(slots);
  setVertices(positions, ends);
  return ends;
}

} // namespace

Blocks closingCells(vtkDataObject* input, const Shape& shape, const Ranks& ranks)
{
  auto* grid = vtkStructuredGrid::SafeDownCast(input);
  if (!grid || shape.seamPeriod == 0 || shape.dimension != 2)
  {
    return {};
  }
  const Box points = grid->GetNumberOfPoints() > 0 ? boxOfExtent(grid->GetExtent()) : Box{};
  const Range columns =
      ranks.combine(points.empty() ? Range{} : Range{1.0 * points.begin[0], points.end[0] - 1.0});
  const vtkSmartPointer<vtkPolyData> strip = gatherPoints(endColumns(grid, points, columns), ranks);

  std::map<int, vtkIdType> ids;
  for (vtkIdType id = 0; id < strip->GetNumberOfPoints(); ++id)
  {
    ids[static_cast<int>(strip->GetPointData()->GetArray(slotName)->GetComponent(id, 0))] = id;
  }
  const auto closes = [&](int slot) {
    if (ids.count(slot) + ids.count(slot + 1) < 2)
    {
      return false;
    }
    const Vec3 gap = pointOf(strip, ids[slot]) - pointOf(strip, ids[slot + 1]);
    return norm({std::remainder(gap.x, shape.seamPeriod), gap.y}) < 4 * shape.cellSize;
  };
  vtkNew<vtkCellArray> quads;
  for (const auto& [slot, id] : ids)
  {
    if (slot % 2 == 0 && closes(slot) && closes(slot + 2))
    {
      quads->InsertNextCell({id, ids[slot + 1], ids[slot + 3], ids[slot + 2]});
    }
  }
  strip->SetVerts(nullptr);
  strip->SetPolys(quads);
  return quads->GetNumberOfCells() > 0 ? Blocks{{strip}} : Blocks{};
}

} // namespace ft
