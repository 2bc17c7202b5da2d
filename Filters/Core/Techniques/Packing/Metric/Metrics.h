#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Grid/Field.h"
#include "Core/Grid/Statistics.h"
#include "Core/Grid/Tensor.h"
#include "Core/Techniques/Packing/Metric/MetricGrid.h"
#include "Core/Techniques/Packing/Metric/MetricKernel.h"

namespace ft::packing
{

/// The ellipse or the ellipsoid that a field asks for at each lattice point, in a unit of its own
/// (section VI). It refers to the rasters that it was made from.
struct ShapeField
{
  /// The field whose shape at a point is `at(point)`.
  template <class At> static ShapeField of(const Lattice& lattice, bool shortensMajor, const At& at)
  {
    return {at, lattice, shortensMajor, [at](int x, int y, int count, AxesRun& run) {
              for (int i = 0; i < count; ++i)
              {
                const auto [lengths, axes] = at(Pixel{x + i, y, 0});
                run.set(i, {lengths.x, lengths.z, axes[0]});
              }
            }};
  }

  /// The semi-axes, the longest first. That is NaN without data, and negative where a tensor is not
  /// positive definite. In a plane only the first axis and the first and last length count.
  std::function<PrincipalAxes(const Pixel&)> at;
  Lattice lattice;
  /// Which axis gives way to the limit on anisotropy: the one that degenerates first.
  bool shortensMajor = false;
  /// In a plane: the same for `count` points of a row, from (x, y) on, which is faster.
  std::function<void(int x, int y, int count, AxesRun& run)> row;
  /// Optional, in a volume: whether a centre may lie at a place between the lattice's points.
  std::function<bool(const Vec3&)> admits;
};

constexpr PrincipalAxes noShape{{noValue, noValue, noValue}, worldAxes};

/// The eigenvalues and eigenvectors of a tensor with the channels xx, yy and xy, or with six. They
/// are laid out like a shape, and are noShape without data.
PrincipalAxes eigenAt(const Raster<float>& tensors, const Pixel& point);

/// Semi-axes are eigenvalues to the power `exponent`: -1/2 reads the tensor as a metric (eq. 3),
/// and 1/4 is eq. 16.
PrincipalAxes tensorShape(const PrincipalAxes& eigen, double exponent);
ShapeField tensorShapes(const Raster<float>& tensors, const Lattice& lattice, double exponent);

/// A semi-axis for a principal stress. It runs from 1 / elongation under compression far beyond
/// `reference`, through 1, to the elongation under tension. `gain` is the elongation's logarithm.
inline double stressLength(double stress, double reference, double gain)
{
  return std::exp(gain * stress / (reference + std::abs(stress)));
}
PrincipalAxes stressShape(const PrincipalAxes& eigen, double reference, double gain);
ShapeField stressShapes(const Raster<float>& tensors, const Lattice& lattice, double reference,
                        double gain);

/// Shapes of width 1, with a length that grows to `elongation` at the magnitude `peak` (eq. 17).
ShapeField vectorShapes(const Field& field, double peak, double elongation);

/// Circles or balls whose density is proportional to the value's excess over `zero`.
ShapeField densityShapes(const Raster<float>& values, const Lattice& lattice, double zero);

/// Nearly round where a picture is flat, and slim and small along its edges.
ShapeField contourShapes(const Field& contours, double peak, double elongation);

/// An ellipsoid's semi-axes, the longest first, with no ratio above `limit`.
Vec3 withAnisotropy(const Vec3& lengths, double limit, bool shortensMajor);

/// The values at every point of a small lattice, or at as many scattered points of a large one.
/// NaN is left out.
std::vector<double> atSomePoints(const Lattice& lattice,
                                 const std::function<double(const Pixel&)>& valueAt,
                                 const Execution& execution);

/// Three quarters of the tensors that are not zero have no eigenvalue of greater magnitude.
double typicalMagnitude(const Raster<float>& tensors, const Lattice& lattice,
                        const Execution& execution);

/// Chooses limits on size that are `sizeRatio` apart. They hold all of the field's sizes if they
/// can, and otherwise those around the median.
ShapeLimits chooseLimits(const ShapeField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution);

/// Warns of the points that are left out because they are not positive definite. `atlas` is null
/// unless the shapes lie on one.
MetricGrid makeMetricGrid(const ShapeField& shapes, const ShapeLimits& limits, const Atlas* atlas,
                          const Execution& execution);

} // namespace ft::packing
