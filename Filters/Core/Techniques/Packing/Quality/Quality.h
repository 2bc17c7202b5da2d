#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

/// The measures of section V, in pixels.
namespace ft::packing
{

/// Where samples are measured.
struct Region
{
  /// The domain without the band along its borders in which any packing is atypical.
  Rect interior(const Ellipses& ellipses) const;

  bool holdsData(double x, double y) const;

  Domain domain;
  /// On the domain's lattice; noValue in holes.
  const Raster<float>& values;
};

/// The mean of the values in a rectangle, without the holes.
double meanIn(const Region& region, const Rect& rect);

/// The number of pairs that overlap.
Index countOverlaps(const Ellipses& ellipses, const Domain& domain, const Execution& execution);

/// How often straight lines pass from one Voronoi cell to the next (Fig. 10).
struct Crossings
{
  static constexpr int angles = 36;

  /// Per unit length, at angles from 0 up to 180 degrees.
  std::array<double, angles> density{};
  /// The same per radius of the local ellipse in that direction: constant for an ideal packing.
  std::array<double, angles> ratio{};
  /// That ratio along each ellipse's own axes.
  double majorRatio = 0;
  double minorRatio = 0;
};

Crossings countCrossings(const Ellipses& ellipses, const Region& region,
                         const Execution& execution);

/// The periodogram of the centres, averaged over patches of the interior. White noise has power 1.
struct Spectrum
{
  /// Frequencies reach this many steps each way.
  static constexpr int reach = 96;

  /// Zero frequency, whose power is left at 0, lies in the middle.
  Raster<float> power;
  /// The frequency from one pixel of `power` to the next, along x and y.
  std::array<double, 2> step{1, 1};
  /// The square root of the number of samples per area.
  double principalFrequency = 0;

  /// Averages over rings that are as elliptical as the mean sample, by mean frequency.
  std::vector<double> ringFrequency;
  std::vector<double> ringPower;
  /// The mean below half the principal frequency.
  double lowPower = 0;
  /// The greatest power over the number of samples in a patch: 1 for a lattice, near 0 for noise.
  double latticeOrder = 0;
};

Spectrum powerSpectrum(const Ellipses& ellipses, const Region& region, const Execution& execution);

/// The same from the centres in each of some equal patches, in units of its sides. `step` is 1 over
/// those sides, and the rings are round under `spread`.
Spectrum spectrumOf(const std::vector<std::vector<Vec3>>& patches,
                    const std::array<double, 2>& step, const Metric& spread,
                    const Execution& execution);

} // namespace ft::packing
