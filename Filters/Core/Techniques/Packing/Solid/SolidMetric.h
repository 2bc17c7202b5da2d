#pragma once

#include "Core/Techniques/Packing/Metric/Metrics.h"
#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

namespace ft::packing
{

/// EllipseField for a volume: the semi-axes at each lattice point, the longest first. That is NaN
/// without data, and negative where a tensor is not positive definite.
struct EllipsoidField
{
  std::function<PrincipalAxes(const Pixel&)> at;
  Lattice lattice;
  bool shortensMajor = false;
  /// Optional: whether a centre may lie at a place between the lattice's points.
  std::function<bool(const Vec3&)> admits;
};

/// These follow their namesakes in Metrics.h. Tensors have six channels.
PrincipalAxes tensorAxes(const Tensor3& tensor, double exponent);
PrincipalAxes stressAxes(const Tensor3& tensor, double reference, double elongation);
EllipsoidField tensorSolids(const Raster<float>& tensors, const Lattice& lattice,
                            const std::function<PrincipalAxes(const Tensor3&)>& axesOf,
                            bool shortensMajor);
EllipsoidField vectorSolids(const Field& field, double peak, double elongation);
EllipsoidField densitySolids(const Raster<float>& values, const Lattice& lattice, double zero);

ShapeLimits chooseLimits(const EllipsoidField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution);
/// Lengths, the longest first, with no ratio above `limit`.
Vec3 withAnisotropy(const Vec3& lengths, double limit, bool shortensMajor);

/// A metric on a solid lattice.
class SolidMetric
{
public:
  /// Warns of the points that are left out because they are not positive definite.
  SolidMetric(const EllipsoidField& shapes, const ShapeLimits& limits, const Execution& execution);

  /// Whether the nearest lattice point to a place in the space has a metric.
  bool holds(const Vec3& place) const;
  /// The ellipsoid there, enlarged by `scale`; none in a hole or outside the space.
  Ellipsoid at(const Vec3& place, double scale) const;
  /// The volume that a lattice point stands for, in ellipsoids of scale 1.
  double capacityAt(const Pixel& point) const;

  Lattice lattice;
  Space space;
  /// XX YY ZZ XY YZ XZ, or noValue.
  Raster<float> values;
  bool hasHoles = false;
  /// The size of the part that has a metric: in voxels, and in ellipsoids of scale 1.
  double volume = 0;
  double capacity = 0;

private:
  double volumeAt(const Pixel& point) const;
};

} // namespace ft::packing
