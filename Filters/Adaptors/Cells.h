#pragma once

#include "Adaptors/Blocks.h"
#include "Core/Field/Execution.h"
#include "Core/Field/Vec3.h"

#include <vtkCellTypes.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkUnsignedCharArray.h>

namespace ft
{

inline Vec3 pointOf(vtkDataSet* data, vtkIdType id)
{
  std::array<double, 3> position{};
  data->GetPoint(id, position.data());
  return toVec3(position.data());
}

/// Builds a dataset's lazy cell tables, after which several threads may read its cells.
inline void prepareCells(vtkDataSet* data)
{
  if (data->GetNumberOfCells() > 0)
  {
    vtkNew<vtkGenericCell> cell;
    data->GetCell(0, cell);
    data->GetCellType(0);
    data->GetCellPoints(0, cell->GetPointIds());
  }
  data->GetPointGhostArray();
  data->GetCellGhostArray();
}

/// The ghost flags of a dataset's cells or points, or null if it has none for all of them.
inline const unsigned char* ghostFlags(vtkDataSet* data, bool ofCells)
{
  vtkUnsignedCharArray* flags = ofCells ? data->GetCellGhostArray() : data->GetPointGhostArray();
  const vtkIdType needed = ofCells ? data->GetNumberOfCells() : data->GetNumberOfPoints();
  return flags && flags->GetNumberOfValues() >= needed ? flags->GetPointer(0) : nullptr;
}

/// Cells are visited in runs of this many, one task each.
constexpr Index cellsPerRun = 8192;

inline Index cellRuns(vtkDataSet* data)
{
  return (data->GetNumberOfCells() + cellsPerRun - 1) / cellsPerRun;
}

/// Calls `visit(run, cell, dimension, pointIds)` in parallel for the cells that have area or
/// volume, leaving out copies of another piece's cells.
template <class Visit>
void forSolidCells(vtkDataSet* data, const Execution& execution, const Visit& visit)
{
  prepareCells(data);
  const unsigned char* ghosts = ghostFlags(data, true);
  execution.forRanges(data->GetNumberOfCells(), cellsPerRun, [&](Index begin, Index end) {
    vtkNew<vtkIdList> points;
    int knownType = VTK_EMPTY_CELL;
    int dimension = 0;
    for (Index cell = begin; cell < end; ++cell)
    {
      if (const int type = data->GetCellType(cell); type != knownType)
      {
        knownType = type;
        dimension = vtkCellTypes::GetDimension(static_cast<unsigned char>(type));
      }
      if (dimension >= 2 && !(ghosts && (ghosts[cell] & vtkDataSetAttributes::DUPLICATECELL) != 0))
      {
        data->GetCellPoints(cell, points);
        visit(begin / cellsPerRun, cell, dimension, *points);
      }
    }
  });
}

} // namespace ft
