#pragma once

#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

namespace ft::packing
{

/// A metric in a volume, whose first and last lattice points bound it.
class SolidMetric
{
public:
  /// Warns of the points that are left out because they are not positive definite.
  SolidMetric(const ShapeField& shapes, const ShapeLimits& limits, const Execution& execution);

  /// Whether the nearest lattice point to a place in the space has a metric.
  bool holds(const Vec3& place) const;
  /// The ellipsoid there, enlarged by `scale`; none in a hole or outside the space.
  Ellipsoid at(const Vec3& place, double scale) const;
  /// The volume that a lattice point stands for, in ellipsoids of scale 1.
  double capacityAt(const Pixel& point) const;

  Lattice lattice;
  LatticeDomain space;
  /// XX YY ZZ XY YZ XZ, or noValue.
  Raster<float> values;
  bool hasHoles = false;
  /// The size of the part that has a metric: in voxels, and in ellipsoids of scale 1.
  double volume = 0;
  double capacity = 0;

private:
  /// The share of a voxel that a lattice point stands for, which is less on the borders.
  double volumeAt(const Pixel& point) const;
  /// The same place within the first period.
  Vec3 wrapped(const Vec3& place) const;
};

} // namespace ft::packing
