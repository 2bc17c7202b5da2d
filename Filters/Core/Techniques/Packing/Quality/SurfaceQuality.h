#pragma once

#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

/// The measures of Quality.h that a surface has.
namespace ft::packing
{

/// The number of pairs that overlap.
Index countOverlaps(SurfaceEllipses ellipses, const Execution& execution);

/// The share of the surface that lies under an ellipse. Throws if they lie hundreds deep.
double coveredShare(const SurfaceEllipses& ellipses, const Atlas& atlas,
                    const Execution& execution);

/// The spectrum in texels, from up to a dozen square patches of the surface that are laid out flat.
/// They are small, so that this distorts them little, and the rings are round.
Spectrum powerSpectrum(const SurfaceEllipses& ellipses, const SurfaceDomain& surface,
                       const Execution& execution);

} // namespace ft::packing
