#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"

#include <complex>

namespace ft
{

/// A tangent field that is linear within each triangle, and may jump between triangles.
struct TriangleField
{
  using Value = std::complex<double>;

  Value at(const SurfacePoint& point) const
  {
    const std::complex<float>* own = &values[Index{3} * point.triangle];
    return point.weights.x * Value(own[0]) + point.weights.y * Value(own[1]) +
           point.weights.z * Value(own[2]);
  }
  /// A world direction as a value of length 1.
  Value of(const Vec3& direction, int triangle) const
  {
    const Vec3 flat = project(mesh.flatAxes(triangle), direction);
    const Value unit = Value(flat.x, flat.y) / std::max(norm({flat.x, flat.y}), 1e-300);
    return ofLines ? unit * unit : unit;
  }

  const SurfaceMesh& mesh;
  /// Values then have twice the angle of the lines.
  bool ofLines = false;
  /// By corner, along SurfaceMesh::flatAxes(); NaN without data.
  std::vector<std::complex<float>> values;
};

struct SurfaceZero
{
  SurfacePoint point;
  /// The turns that the values make around it.
  int winding = 0;
};

struct SurfaceZeros
{
  std::vector<SurfaceZero> zeros;
  /// There is no border, no hole and no line of zeros. The windings then add up to the Euler
  /// characteristic, or for lines to twice that.
  bool closed = true;
};

/// The places around which a field winds. They are sought in triangles, on edges and at points,
/// which together tile the surface; each turn between two values counts for one side and against
/// the other, so none is lost or counted twice. Zeros are merged as findZeros() does, within
/// `mergeDistance` cells if their triangles touch.
SurfaceZeros findSurfaceZeros(const TriangleField& field, double mergeDistance,
                              const Execution& execution);

} // namespace ft
