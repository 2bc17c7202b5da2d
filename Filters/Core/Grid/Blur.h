#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// How far gaussianBlur() reads from a pixel.
int blurRadius(double sigma);

/// Blurs every channel over `box`. Pixels with noValue, or outside the source, carry no weight, and
/// the former stay noValue. A source that covers lattice.halo(box, blurRadius(sigma)) gives the
/// same bits as the whole image does.
Raster<float> gaussianBlur(const Raster<float>& source, const Lattice& lattice, const Box& box,
                           double sigma, const Execution& execution);

/// The gradient of one channel per pixel, over `box`: central differences, one-sided beside borders
/// and noValue. It reads one pixel around `box`.
Raster<float> gradient(const Raster<float>& source, int channel, const Lattice& lattice,
                       const Box& box, const Execution& execution);

} // namespace ft
