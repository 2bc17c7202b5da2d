#pragma once

#include "Core/Techniques/Packing/Quality/Spectrum.h"
#include "Core/Techniques/Packing/Shapes/Ellipsoid.h"
#include "Core/Techniques/Packing/Shapes/SurfaceEllipse.h"

/// Measures of how even a packing is, from section V of the paper that Packer.h cites.
/// Lengths are in pixels.
namespace ft::packing
{

/// The part of a plane or a volume where samples are measured.
struct Region
{
  /// All of the lattice.
  Cuboid whole() const
  {
    const Vec3 half = 0.5 * Vec3{domain.size[0], domain.size[1], lattice.size[2] - 1.0};
    return {half, half};
  }

  bool holdsData(double x, double y) const;

  Lattice lattice;
  /// Its first two axes, whose period need not be a whole number of pixels.
  Domain domain;
  /// The share of each pixel that the samples cover; noValue in holes.
  const Raster<float>& covered;
};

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

/// Counts them within the `interior`.
Crossings countCrossings(const Ellipses& ellipses, const Region& region, const Cuboid& interior,
                         const Execution& execution);

struct Quality
{
  double count = 0;
  /// The share of the domain that lies under the samples.
  double coverage = 0;
  /// The same without the band along the borders in which any packing is atypical; not on a
  /// surface.
  std::optional<double> interiorCoverage;
  /// The number of pairs that overlap.
  double overlaps = 0;
  /// Only in a plane.
  std::optional<Crossings> crossings;
  /// Of the centres in up to a dozen patches.
  Spectrum spectrum;
};

/// `where` is a Region for Ellipses and Ellipsoids, and a SurfaceDomain for SurfaceEllipses.
template <class Samples, class Where>
Quality measureQuality(const Samples& samples, const Where& where, const Execution& execution);

/// What that needs on a surface. The first throws if the ellipses lie hundreds deep.
double coveredShare(const SurfaceEllipses& ellipses, const SurfaceDomain& surface,
                    const Execution& execution);
/// The patches are laid out flat. They are small, so that this distorts them little, and the rings
/// are round.
Spectrum powerSpectrum(const SurfaceEllipses& ellipses, const SurfaceDomain& surface,
                       const Execution& execution);

} // namespace ft::packing
