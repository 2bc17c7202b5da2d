#pragma once

#include "Core/Techniques/Packing/Quality/Spectrum.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

/// Measures of how even a packing in a plane is, from section V of the paper that Packer.h cites.
/// Lengths are in pixels.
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

  /// The crossings per unit length, at even angles from 0 up to 180 degrees.
  std::array<double, angles> density{};
  /// The same per radius of the local ellipse in that direction: constant for an ideal packing.
  std::array<double, angles> ratio{};
  /// That ratio along each ellipse's own axes.
  double majorRatio = 0;
  double minorRatio = 0;
};

Crossings countCrossings(const Ellipses& ellipses, const Region& region,
                         const Execution& execution);

/// The spectrum of the centres in up to a dozen patches of the interior.
Spectrum powerSpectrum(const Ellipses& ellipses, const Region& region, const Execution& execution);

} // namespace ft::packing
