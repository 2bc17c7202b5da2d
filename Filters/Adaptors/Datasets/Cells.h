#pragma once

#include "Core/Data/Mesh.h"

#include <vtkDataSet.h>

#include <map>
#include <mutex>

namespace ft
{

/// The parts of the cells of higher order that a mesh's readers have met, by type and order.
struct Subdivisions
{
  std::mutex mutex;
  std::map<std::array<int, 6>, CellParts> known;
};

/// Reads cells of every type, and cuts them up for drawing.
std::unique_ptr<CellReader> cellReaderOf(vtkDataSet* data, Subdivisions& subdivisions);

/// Whether a type of cell has points besides its corners, and shape functions to weigh them by.
bool isOfHigherOrder(int type);

} // namespace ft
