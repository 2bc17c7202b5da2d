#pragma once

#include "Adaptors/Shape.h"

namespace ft
{

/// A global ocean grid wraps around in its first index, but VTK has no cells between its last
/// column and its first. Collective: returns those cells on the root, or nothing for any other
/// input.
Blocks closingCells(vtkDataObject* input, const Shape& shape, const Ranks& ranks);

} // namespace ft
