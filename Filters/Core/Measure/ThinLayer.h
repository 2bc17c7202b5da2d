#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Domain/Frame.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

using PointVisit = std::function<void(const Vec3&)>;

/// Collective: the middle plane of a solid mesh that is one cell thick between two planes. Those
/// may lie at any angle to the axes and to each other, as the sides of an axisymmetric wedge do.
/// `forPoints` visits this rank's points of solid cells.
std::optional<Plane> middleOfLayer(const Blocks& blocks,
                                   const std::function<void(const PointVisit&)>& forPoints,
                                   const Ranks& ranks, const Execution& execution);

} // namespace ft
