#pragma once

#include "Core/Techniques/Topology/CriticalPoints.h"

namespace ft
{

/// The triangles of a surface. Vectors are linear within each, and may jump between them.
/// CriticalPoints.h describes the members.
class TriangleCells
{
public:
  /// `vectors` lie on the cornerSites(), along the tangentAxes() there.
  TriangleCells(const SurfaceMesh& mesh, Raster<float> vectors, bool ofLines,
                const Execution& execution);

  /// Zeros are sought in triangles, on edges and at points, which together tile the surface. Each
  /// turn between two vectors counts for one side and against the other, so none is lost or counted
  /// twice. Zeros are joined only if their triangles touch.
  Zeros findZeros(double mergeDistance, const Execution& execution) const;

  /// Lays the field around the zero out flat along straight walks, and classifies it as in a plane.
  /// The Jacobian is along the flatAxes() of the zero's triangle.
  std::optional<CriticalPoint> classify(const Zero& zero, const Criteria& criteria) const;

private:
  using Complex = std::complex<double>;

  /// A world direction as a vector of length 1 in a triangle; for lines, with twice the angle.
  Complex inTriangle(const Vec3& direction, int triangle) const;
  Vec3 vectorAt(int corner) const;
  Zero zeroAt(const SurfacePoint& place, int winding) const;
  SurfacePoint zeroIn(int triangle) const;
  SurfacePoint leastOn(int edge) const;
  Zeros countWindings(const Execution& execution) const;

  const SurfaceMesh& mesh_;
  /// By corner, along the flatAxes() of its triangle.
  Raster<float> vectors_;
  bool ofLines_;
};

} // namespace ft
