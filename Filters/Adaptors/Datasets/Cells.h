#pragma once

#include "Core/Data/Cells/TypedCells.h"

#include <vtkDataSet.h>

namespace ft
{

/// Lists the cells of `data` for Core to cut up. `mesh` is the view of the same dataset.
std::unique_ptr<CellReader> cellReaderOf(vtkDataSet* data, const Mesh& mesh, CurvedCells& curved);

} // namespace ft
