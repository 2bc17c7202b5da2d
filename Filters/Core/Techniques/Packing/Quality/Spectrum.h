#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Techniques/Packing/Shapes/Ellipse.h"

namespace ft::packing
{

/// The periodogram of samples' centres in two or three dimensions (section V), averaged over some
/// patches of their domain. White noise has power 1.
struct Spectrum
{
  /// The frequencies, in steps, of the spectrum whose `step` this is.
  static Box frequencies(const Vec3& step)
  {
    return step.z > 0 ? Box::ofSize(1, 1).grown(24, 3) : Box::ofSize(1, 1).grown(96, 2);
  }

  /// On frequencies(). The power at zero is left at 0.
  Raster<float> power;
  /// The frequency from one pixel of `power` to the next. In two dimensions z is 0.
  Vec3 step;
  /// 1 over the side of the square or cube that holds one sample on average.
  double principalFrequency = 0;

  /// Averages over rings, or in a volume over shells, by their mean frequency.
  std::vector<double> ringFrequency;
  std::vector<double> ringPower;
  /// The mean below half the principal frequency.
  double lowPower = 0;
  /// The greatest power over the number of samples in a patch: 1 for a lattice, near 0 for noise.
  double latticeOrder = 0;
};

/// The spectrum of the centres in each of some equal patches, in units of its sides. `step` is 1
/// over those sides, and the rings are round under `spread`.
Spectrum spectrumOf(const std::vector<std::vector<Vec3>>& patches, const Vec3& step,
                    const Metric& spread, const Execution& execution);

} // namespace ft::packing
