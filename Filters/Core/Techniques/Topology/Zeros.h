#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"

namespace ft
{

struct Zero
{
  /// In a plane's pixels, or in the world for a zero on a surface.
  Vec3 position;
  /// The turns that the vectors make around it.
  int winding = 0;
  /// The width of the data's cells there, in the unit of the position.
  double cell = 1;
  /// Empty in a plane.
  SurfacePoint place;
};

struct Zeros
{
  std::vector<Zero> all;
  /// They lie on a surface without a border, a hole or a line of zeros. Their windings then add up
  /// to its Euler characteristic, or for lines to twice that.
  bool closed = false;
};

/// Appends to `found` the indices of the zeros near one, each once. It may list more than lie
/// within the radius.
using ListNear = std::function<void(const Zero&, double radius, std::vector<int>& found)>;

/// Interpolation splits a higher-order point into a cluster. So zeros within `mergeDistance` cells
/// become one if together they wind more than once, and those within a third of it always do. The
/// first of a cluster is `moved` to its middle. The result depends on zeros up to six such
/// distances away.
std::vector<Zero> joinZeros(const std::vector<Zero>& zeros, double mergeDistance,
                            const ListNear& listNear,
                            const std::function<Zero(const Zero&, const Vec3& offset)>& moved,
                            const Execution& execution);

} // namespace ft
