#pragma once

#include "Core/Techniques/Synthesis/Options.h"

namespace ft
{

/// The weight of the pixel at an offset along and across the field, relative to the centre's.
double neighborWeight(const NeighborhoodOptions& options, double along, double across);

/// The bilateral factor for a pixel whose tone differs by this much from the centre's.
float similarityWeight(const NeighborhoodOptions& options, float difference);

} // namespace ft
