#pragma once

#include <vtkInformation.h>

namespace ft
{

/// Empties an output. VTK's imaging filters crash on an image that lacks the extent they asked for,
/// so if one is downstream, it gets a wholly masked image instead.
void discardOutput(vtkInformation* output);

/// Keeps the pipeline from taking a piece, or an empty image, for an incomplete result and running
/// again.
void markComplete(vtkInformation* output);

} // namespace ft
