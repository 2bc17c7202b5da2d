#pragma once

#include "Core/Techniques/Packing/Quality/Spectrum.h"
#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

namespace ft::packing
{

/// The measures of Quality.h that a volume has, in voxels.
struct SolidQuality
{
  double count = 0;
  double coverage = 0;
  double interiorCoverage = 0;
  double overlaps = 0;
  /// Of the centres in one patch in the middle.
  Spectrum spectrum;
};

/// `domain` is noValue in holes.
SolidQuality measureSolids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                           const Raster<float>& domain, const Execution& execution);

} // namespace ft::packing
