#pragma once

#include "Core/Techniques/Packing/Metric/MetricGrid.h"
#include "Core/Techniques/Packing/Shapes/Ellipsoid.h"

namespace ft::packing
{

/// The ellipsoids of a volume; MetricGrid.h describes the members that all metrics have.
class SolidMetric : public ScaledMetric<3>
{
public:
  using Place = Vec3;
  using Sample = Ellipsoid;
  using Samples = Ellipsoids;
  using ScaledMetric::ScaledMetric;

  const LatticeDomain& volume() const { return volume_; }

  std::optional<Ellipsoid> at(const Vec3& place) const;
  static Vec3 placeOf(const Ellipsoid& ellipsoid) { return ellipsoid.centre; }
  static Vec3 positionOf(const Ellipsoid& ellipsoid) { return ellipsoid.centre; }
  std::optional<Ellipsoid> stepped(const Ellipsoid& ellipsoid, const Vec3& offset) const
  {
    return at(ellipsoid.centre + offset);
  }
  bool holdsStep(const Ellipsoid& ellipsoid, const Vec3& offset) const
  {
    return holds(ellipsoid.centre + offset);
  }
  bool admits(const Ellipsoid& ellipsoid) const;

  /// How far a centre must keep from the walls across an axis.
  double margin(const Ellipsoid& ellipsoid, int axis) const
  {
    return keepsInside() && !grid().lattice.periodic[axis] ? std::sqrt(ellipsoid.shape[axis]) : 0;
  }
  /// Tests 14 spokes from the centre to the surface, each longer by `growth`. Returns the sum and
  /// the number of those that end in a hole.
  std::pair<Vec3, int> spokesInHoles(const Ellipsoid& ellipsoid, double growth) const;

private:
  /// Whether a place is in the volume, and the nearest lattice point has a metric.
  bool holds(const Vec3& place) const;
  /// The same place within the first period.
  Vec3 wrapped(const Vec3& place) const;

  LatticeDomain volume_ = LatticeDomain::betweenPoints(grid().lattice);
};

} // namespace ft::packing
