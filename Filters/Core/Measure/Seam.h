#pragma once

#include "Core/Interpret/InputGeometry.h"
#include "Core/Measure/Census.h"

namespace ft
{

/// Collective: sets the geometry's seam, if the input is a map on which some cells run around the
/// back. That takes coordinates in the ranges of longitude and latitude, and a few cells that span
/// most of the width and show their other side.
void findSeam(const Census& census, InputGeometry& geometry);

} // namespace ft
