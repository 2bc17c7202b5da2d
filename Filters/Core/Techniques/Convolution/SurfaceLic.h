#pragma once

#include "Core/Domain/Surface/SurfaceTracer.h"
#include "Core/Techniques/Convolution/Pass.h"

namespace ft::lic
{

/// Convolves all of an atlas, whose texture the tracer holds. Texels that the pass does not compute
/// are left undefined.
void convolveAtlas(const Atlas& atlas, const SurfaceTracer& tracer, const Pass& pass,
                   Raster<float>& result, const Execution& execution);

} // namespace ft::lic
