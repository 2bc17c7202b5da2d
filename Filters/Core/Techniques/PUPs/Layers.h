#pragma once

#include "Core/Techniques/PUPs/Assign.h"

namespace ft::pups
{

/// Places, triangulates and assigns the control points of each octave, for a complete recipe.
///
/// Octaves finer than leastSpacing() are left out, and input points make only one octave. Without a
/// reference in `drivers`, a pattern of large, soft blotches stands in for it.
std::vector<Layer> makeLayers(const Lattice& lattice, const Recipe& recipe, const Drivers& drivers,
                              const Execution& execution);

} // namespace ft::pups
