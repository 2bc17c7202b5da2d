#pragma once

#include "Core/Resample/Picture.h"

namespace ft::layers
{

/// Auto stretches an image with unit spacing at the origin, as picture files have, and takes any
/// other where it lies.
enum class BackgroundFit
{
  Auto,
  World,
  Stretch
};

/// A picture under `box` of a frame. Throws if it is taken where it lies and misses the frame.
Raster<float> backgroundOn(const Frame& frame, const Box& box, const Block& image,
                           BackgroundFit placement, const Execution& execution);

} // namespace ft::layers
