#pragma once

#include "Core/Runtime/Execution.h"

class vtkDataObject;

namespace ft
{

/// Stores in the arrays of a texture the ranges of their values outside its holes, where VTK looks
/// for a known range. ParaView would take longer to find them than the texture took, and would
/// stretch a colour map down to the zeros in the holes of an integer array.
void noteRanges(vtkDataObject* texture, const Execution& execution);

} // namespace ft
