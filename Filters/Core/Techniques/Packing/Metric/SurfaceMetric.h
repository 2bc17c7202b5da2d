#pragma once

#include "Core/Techniques/Packing/Metric/MetricGrid.h"
#include "Core/Techniques/Packing/Shapes/SurfaceEllipse.h"

namespace ft::packing
{

/// The ellipses of a surface; MetricGrid.h describes the members. Offsets are in world units.
class SurfaceMetric : public ScaledMetric<2>
{
public:
  using Place = SurfacePoint;
  using Sample = SurfaceEllipse;
  using Samples = SurfaceEllipses;
  using ScaledMetric::ScaledMetric;

  const Atlas& atlas() const { return *grid().atlas; }

  std::optional<SurfaceEllipse> at(const SurfacePoint& place) const;
  static SurfacePoint placeOf(const SurfaceEllipse& ellipse) { return ellipse.place; }
  Vec3 positionOf(const SurfaceEllipse& ellipse) const
  {
    return atlas().uvOf(ellipse.place).vector();
  }
  std::optional<SurfaceEllipse> stepped(const SurfaceEllipse& ellipse, const Vec3& offset) const
  {
    return at(walk(ellipse, offset).end);
  }
  bool holdsStep(const SurfaceEllipse& ellipse, const Vec3& offset) const
  {
    return endsOnData(walk(ellipse, offset));
  }
  /// An ellipse that is kept inside must also stay close to the surface, and off its creases.
  bool admits(const SurfaceEllipse& ellipse) const;

private:
  /// Goes from the centre as far as an offset in the ellipse's plane is long.
  SurfaceMesh::Walk walk(const SurfaceEllipse& ellipse, const Vec3& offset) const;
  bool endsOnData(const SurfaceMesh::Walk& path) const;
  /// Whether the walk along that offset has gone over a crease, or round the rim of a thin sheet.
  bool turnsAway(const SurfaceEllipse& ellipse, const Vec3& offset,
                 const SurfaceMesh::Walk& path) const;
};

} // namespace ft::packing
