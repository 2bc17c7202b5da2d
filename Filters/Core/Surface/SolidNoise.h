#pragma once

#include "Core/Field/Noise.h"
#include "Core/Surface/Atlas.h"

namespace ft
{

/// makeNoise() for a surface. The noise fills space, so it has no seams and does not depend on the
/// triangles. Unused texels are mid-grey.
Raster<float> solidNoise(const Atlas& atlas, const NoiseOptions& options,
                         const Execution& execution);

} // namespace ft
