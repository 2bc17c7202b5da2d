#pragma once

#include "Core/Data/Mesh.h"

#include <vtkDataSet.h>

namespace ft
{

/// Borrows the points and cells of any dataset.
std::shared_ptr<const Mesh> meshOf(vtkDataSet* data);

} // namespace ft
