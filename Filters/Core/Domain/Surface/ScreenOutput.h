#pragma once

#include "Core/Data/Output.h"
#include "Core/Domain/View.h"

namespace ft
{

/// Makes what a texture filter has drawn for a view ready to be shown. An image stays as it is.
///
/// A surface is cut to the view. Texture coordinates run evenly across a triangle, and the screen
/// does not in perspective, so triangles are divided until each pixel finds its own texel nearest.
Output fitToView(Output output, const View& view, const Execution& execution);

} // namespace ft
