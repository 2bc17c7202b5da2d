#pragma once

#include "Core/Grid/Field.h"
#include "Core/Grid/Statistics.h"
#include "Core/Grid/Tensor.h"
#include "Core/Techniques/Packing/Metric/MetricField.h"
#include "Core/Techniques/Packing/Metric/MetricKernel.h"

namespace ft::packing
{

/// The ellipse that a field asks for at each lattice point, in a unit of its own (section VI).
/// It refers to the rasters that it was made from.
struct EllipseField
{
  /// Gives those of some consecutive points in a row.
  using Along = std::function<void(int x, int y, int count, AxesRun& run)>;

  template <class At> static Along each(At at)
  {
    return [at = std::move(at)](int x, int y, int count, AxesRun& run) {
      for (int i = 0; i < count; ++i)
      {
        run.set(i, at(x + i, y));
      }
    };
  }

  /// The major semi-axis is NaN without data, and negative where a tensor is not positive definite.
  Axes2 at(int x, int y) const
  {
    AxesRun run;
    along(x, y, 1, run);
    return run[0];
  }

  Along along;
  Lattice lattice;
  /// Which axis gives way to the limit on anisotropy: the one that degenerates first.
  bool shortensMajor = false;
};

/// Tensors hold xx, yy and xy. Semi-axes are eigenvalues to the power `exponent`: -1/2 reads the
/// tensor as a metric (eq. 3), and 1/4 is eq. 16.
EllipseField tensorShapes(const Raster<float>& tensors, const Lattice& lattice, double exponent);

/// Semi-axes run from 1 / `elongation` under compression far beyond `reference`, through 1, to
/// `elongation` under tension.
EllipseField stressShapes(const Raster<float>& tensors, const Lattice& lattice, double reference,
                          double elongation);

/// Ellipses of width 1, with a length that grows to `elongation` at the magnitude `peak` (eq. 17).
EllipseField vectorShapes(const Field& field, double peak, double elongation);

/// Circles whose number per area is proportional to the value's excess over `zero`.
EllipseField densityShapes(const Raster<float>& values, const Lattice& lattice, double zero);

/// Nearly round where a picture is flat, and slim and small along its edges.
EllipseField contourShapes(const Field& contours, double peak, double elongation);

/// The length of such a semi-axis. `gain` is the logarithm of the elongation.
inline double stressLength(double stress, double reference, double gain)
{
  return std::exp(gain * stress / (reference + std::abs(stress)));
}

/// The values at every point of a small lattice, or at as many scattered points of a large one.
/// NaN is left out.
std::vector<double> atSomePoints(const Lattice& lattice,
                                 const std::function<double(const Pixel&)>& valueAt,
                                 const Execution& execution);

/// The extreme eigenvalues of a tensor in a plane or, with six channels, in a volume.
Eigensystem eigensystemAt(const Raster<float>& tensors, const Pixel& point);

struct TensorStatistics
{
  /// The share that is not positive definite, among the tensors that are not zero.
  double indefiniteShare = 0;
  /// Three quarters of them have no eigenvalue of greater magnitude.
  double typicalMagnitude = 1;
};

TensorStatistics measureTensors(const Raster<float>& tensors, const Lattice& lattice,
                                const Execution& execution);

/// Chooses limits on size that are `sizeRatio` apart. They hold all of the field's sizes if they
/// can, and otherwise those around the median.
Range sizeLimits(std::vector<double> sizes, double sizeRatio);
ShapeLimits chooseLimits(const EllipseField& shapes, double anisotropy, double sizeRatio,
                         const Execution& execution);

void warnOfIndefinite(Index count, Index of, const Execution& execution);

/// Warns of the points that are left out because they are not positive definite.
MetricGrid makeMetricGrid(const EllipseField& shapes, const ShapeLimits& limits,
                          const Execution& execution);

} // namespace ft::packing
