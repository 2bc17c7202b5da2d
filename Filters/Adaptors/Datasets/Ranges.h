#pragma once

#include "Core/Runtime/Execution.h"

class vtkDataObject;

namespace ft
{

/// Stores in the arrays of a texture the ranges of their values outside its holes, where VTK looks
/// for a known range. ParaView would take longer to find them than the texture took.
void noteRanges(vtkDataObject* texture, const Execution& execution);

} // namespace ft
