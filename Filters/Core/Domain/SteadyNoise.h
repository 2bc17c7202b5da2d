#pragma once

#include "Core/Domain/TiltedPlane.h"

namespace ft
{

/// White noise for a view, in a plane or on a surface, that stays put as the camera moves.
///
/// Space is filled with cubes of random tones, in sizes that double. A pixel blends the two sizes
/// that are nearest to its own width, so under a zoom each size fades in and out (after Bénard,
/// Bousseau and Thollot, 2009). A magnified view has the cubes of the plain one, and a tone of each
/// pixel's own.
Raster<float> steadyNoise(const Frame& frame, const Box& box, double magnification, int seed,
                          const Execution& execution);
/// The same on the screen of a tilted frame.
Raster<float> steadyNoise(const Frame& frame, const TiltedPlane& plane, const View& view, int seed,
                          const Execution& execution);

} // namespace ft
