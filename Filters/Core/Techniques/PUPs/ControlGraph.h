#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/Frame.h"
#include "Core/Techniques/PUPs/Render.h"

namespace ft
{

/// The points with their attributes, and the edges that cross no periodic border as lines.
Output controlGraph(const pups::Layer& layer, const Frame& frame, const Execution& execution);

} // namespace ft
