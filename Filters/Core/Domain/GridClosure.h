#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Interpret/InputGeometry.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// The array that tells where each point of closingCells() lies in the grid: it holds twice the
/// point's row, plus 1 if it is in the last column.
constexpr const char* closingSlotName = "vtkFieldTexturesSlot";

/// A global ocean grid wraps around in its first index, but has no cells between its last column
/// and its first. Collective: returns those cells on the root, or nothing for any other input.
Blocks closingCells(const Dataset& input, const InputGeometry& geometry, const Ranks& ranks);

} // namespace ft
