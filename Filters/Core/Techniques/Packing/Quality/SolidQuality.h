#pragma once

#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

namespace ft::packing
{

/// The measures of Quality.h that a volume has, in voxels.
struct SolidQuality
{
  /// The spectrum reaches this many steps each way.
  static constexpr int reach = 24;

  double count = 0;
  double coverage = 0;
  double interiorCoverage = 0;
  double overlaps = 0;
  /// The power spectrum of the centres in a patch in the middle. See Spectrum.
  Raster<float> power;
  Vec3 step{1, 1, 1};
  double principalFrequency = 0;
  std::vector<double> shellFrequency;
  std::vector<double> shellPower;
  double lowPower = 0;
  double latticeOrder = 0;
};

/// `domain` is noValue in holes.
SolidQuality measureSolids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                           const Raster<float>& domain, const Execution& execution);

} // namespace ft::packing
