#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Measure/Census.h"

namespace ft
{

/// Collective: the middle plane of a solid mesh that is one cell thick between two planes. Those
/// may lie at any angle to the axes and to each other, as the sides of an axisymmetric wedge do.
/// The census is about the points of solid cells.
std::optional<Plane> middleOfLayer(const Census& census);

} // namespace ft
