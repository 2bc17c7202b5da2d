#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Grid/Raster.h"
#include "Core/Grid/Tensor.h"
#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"

namespace ft::packing
{

/// The box from the origin to a lattice's last point. Along a periodic axis its two ends are the
/// same place.
struct Space
{
  explicit Space(const Lattice& lattice)
    : size(lastPoint(lattice.box())), periodic(lattice.periodic)
  {
  }

  /// The shortest way between two places that are `offset` apart.
  Vec3 shortest(Vec3 offset) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      offset[axis] -= periodic[axis] ? size[axis] * std::round(offset[axis] / size[axis]) : 0;
    }
    return offset;
  }
  Vec3 wrapped(const Vec3& place) const
  {
    return periodic[0] || periodic[1] || periodic[2] ? 0.5 * size + shortest(place - 0.5 * size)
                                                     : place;
  }

  /// Calls `visit(shift)` for a box and for those of its periodic copies that reach into the space.
  template <class Visit>
  void forCopies(const Vec3& centre, const Vec3& half, const Visit& visit) const
  {
    Vec3 across;
    for (int axis = 0; axis < 3; ++axis)
    {
      across[axis] = !periodic[axis] ? 0 : centre[axis] < size[axis] / 2 ? size[axis] : -size[axis];
      across[axis] =
          std::min(centre[axis], size[axis] - centre[axis]) < half[axis] ? across[axis] : 0;
    }
    for (int i = 0; i < 8; ++i)
    {
      if (((i & 1) == 0 || across.x != 0) && ((i & 2) == 0 || across.y != 0) &&
          ((i & 4) == 0 || across.z != 0))
      {
        visit(corner({}, across, i));
      }
    }
  }

  Vec3 size;
  std::array<bool, 3> periodic;
};

/// The points p with (p - centre)^T shape^-1 (p - centre) <= 1.
struct Ellipsoid
{
  Ellipsoid() = default;
  Ellipsoid(const Vec3& place, const Tensor3& squaredAxes)
    : centre(place), shape(squaredAxes), radius(std::cbrt(std::sqrt(determinant(shape))))
  {
  }

  /// Half the sides of its bounding box.
  Vec3 half() const { return {std::sqrt(shape[0]), std::sqrt(shape[1]), std::sqrt(shape[2])}; }
  double volume() const { return 4 * pi / 3 * radius * radius * radius; }

  Vec3 centre;
  Tensor3 shape{};
  /// The radius of a ball of the same volume; 0 stands for no ellipsoid.
  double radius = 0;
};

using Ellipsoids = LargeVector<Ellipsoid>;

/// Gives no ellipsoid for a glyph that is flat or not finite.
Ellipsoid ellipsoidOf(const Glyph& glyph);
/// The axes are ordered by length, and form a right-handed set.
Glyph glyphOf(const Ellipsoid& ellipsoid);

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

bool overlap(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset);

/// Calls `visit(voxel, i, distance)` for the voxels of a lattice's box in and around each
/// ellipsoid, up to the distance `reach(ellipsoid)`, where 1 is its surface. The calls for one
/// voxel come in order, from one thread.
void forVoxels(const Ellipsoids& ellipsoids, const Lattice& lattice,
               const std::function<double(const Ellipsoid&)>& reach,
               const std::function<void(Index, int, double)>& visit, const Execution& execution);

/// The share of each voxel that ellipsoids fill.
Raster<float> drawEllipsoids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                             const Execution& execution);

} // namespace ft::packing
