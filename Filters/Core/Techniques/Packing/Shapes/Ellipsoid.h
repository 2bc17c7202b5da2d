#pragma once

#include "Core/Domain/LatticeDomain.h"
#include "Core/Techniques/Packing/Shapes/Cuboid.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"
#include "Core/Techniques/Packing/Shapes/PixelVoronoi.h"

namespace ft::packing
{

/// The points p with (p - centre)^T shape^-1 (p - centre) <= 1.
struct Ellipsoid
{
  Ellipsoid() = default;
  Ellipsoid(const Vec3& place, const Tensor3& squaredAxes)
    : centre(place), shape(squaredAxes), radius(std::cbrt(std::sqrt(determinant(shape))))
  {
  }

  /// Its volume, by the name that a domain gives to its own.
  double area() const { return 4 * pi / 3 * radius * radius * radius; }

  Vec3 centre;
  Tensor3 shape{};
  /// The radius of a ball of the same volume.
  double radius = 0;
};

using Ellipsoids = LargeVector<Ellipsoid>;

/// The ellipsoids of glyphs, enlarged by `scale`, without those that are flat or not finite.
Ellipsoids ellipsoidsOf(const std::vector<Glyph>& glyphs, double scale = 1);
/// The axes are ordered by length, and form a right-handed set.
Glyph glyphOf(const Ellipsoid& ellipsoid);
Oval<Vec3> ovalOf(const LatticeDomain& volume, const Ellipsoid& ellipsoid);

/// Perram and Wertheim's contact function of two ellipsoids that lie `offset` apart. Its greatest
/// value over `share`, from 0 to 1, is the square of the factor by which both could grow until they
/// touch.
inline double contactAt(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset, double share)
{
  Tensor3 mixed;
  for (int i = 0; i < 6; ++i)
  {
    mixed[i] = a.shape[i] + share * (b.shape[i] - a.shape[i]);
  }
  return share * (1 - share) * quadraticForm(adjugate(mixed), offset) / determinant(mixed);
}

/// Never above that greatest value, and equal to it for ellipsoids that differ only in size.
inline double leastContact(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset)
{
  return contactAt(a, b, offset, a.radius / (a.radius + b.radius));
}

/// Cuboid.h describes the next six.
inline Vec3 centreOf(const Ellipsoid& a) { return a.centre; }
inline Cuboid boundsOf(const Ellipsoid& a)
{
  return {a.centre, {std::sqrt(a.shape[0]), std::sqrt(a.shape[1]), std::sqrt(a.shape[2])}};
}
inline Axes semiAxes(const Ellipsoid& a) { return choleskyColumns(a.shape); }
bool overlap(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset, double growth);
inline bool mayOverlap(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset, double growth)
{
  return leastContact(a, b, offset) < growth * growth;
}
inline std::optional<Neighbour> seenFrom(const Ellipsoid&, const Ellipsoid& b, const Vec3& offset)
{
  return Neighbour{offset, b.shape};
}

/// The share of each voxel that ellipsoids fill.
Raster<float> drawEllipsoids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                             const Execution& execution);

} // namespace ft::packing
