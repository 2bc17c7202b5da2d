#pragma once

#include "Adaptors/Frame.h"
#include "Core/PUPs/Render.h"

class vtkPolyData;

namespace ft
{

/// Writes the points with their attributes, and the edges that cross no periodic border as lines.
void writeControlGraph(const pups::Layer& layer, const Frame& frame, vtkPolyData* output,
                       const Execution& execution);

} // namespace ft
