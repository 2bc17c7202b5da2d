#pragma once

#include "Core/Domain/Surface/Atlas.h"
#include "Core/Grid/Tensor.h"
#include "Core/Techniques/Packing/Shapes/Ellipse.h"

/// A metric prescribes a sample at each place of a domain. PlaneMetric, SurfaceMetric and
/// SolidMetric are ScaledMetrics with the members below, so that packing and relaxing are written
/// once, as templates over `AnyMetric`.
///
///     Place                   As in Domain.h.
///     Sample, Samples         An ellipse or an ellipsoid, which has an area(), and a list of them.
///     dimension               2 or 3.
///     at(place)               The sample that is centred there; nothing where there is no data.
///     placeOf(sample)         The place of its centre.
///     positionOf(sample)      Where that lies on the grid's lattice.
///     stepped(sample, offset) The sample at the end of a step from its centre, if there is one.
///     admits(sample)          Whether it misses its own periodic copies and, if samples are to be
///                             kept inside, the borders and holes.
///
/// On a surface and in a volume, `holdsStep(sample, offset)` tells whether a step ends on data.
namespace ft::packing
{

/// A metric on the points of a lattice, of which the first and the last bound the domain, or on the
/// texels of an atlas.
struct MetricGrid
{
  /// The lattice is that of the atlas, if there is one.
  MetricGrid(Raster<float> metrics, const Lattice& points, const Atlas* surface,
             const Execution& execution);

  /// The size of a pixel in samples of scale 1; NaN without data.
  double capacityAt(Index pixel) const { return rootDeterminant(pixel) / unitBall(); }
  /// The share of a pixel that a lattice point stands for along an axis: a half on the borders.
  double weight(int axis, int i) const
  {
    return lattice.size[axis] > 1 && (i == 0 || i == lattice.size[axis] - 1) ? 0.5 : 1;
  }

  /// XX YY XY, which on a surface are along its tangents, or XX YY ZZ XY YZ XZ; noValue in holes.
  Raster<float> values;
  Lattice lattice;
  const Atlas* atlas;
  /// The first two axes of the lattice.
  Domain domain;
  bool hasHoles = false;
  /// If a plane has holes: how many of their points lie to the left of each point and below it.
  Raster<std::uint32_t> holesBefore;
  /// The size of the part that has a metric: in pixels, or on a surface in world units.
  double area = 0;
  /// That size, counted in samples of scale 1: how many would fit if they left no gaps.
  double capacity = 0;
  /// See ShapeField::admits.
  std::function<bool(const Vec3&)> admitsCentre;

private:
  double rootDeterminant(Index pixel) const
  {
    const float* g = values.begin() + values.channels() * pixel;
    return std::sqrt(values.channels() == 3 ? Metric{g[0], g[1], g[2]}.determinant()
                                            : determinant(toTensor(g)));
  }
  double unitBall() const { return values.channels() == 3 ? pi : 4 * pi / 3; }
  void measureLattice(const Execution& execution);
  void measureSurface();
};

/// The samples that a grid prescribes, enlarged by a common scale. The grid must outlive it.
template <int Dimension> class ScaledMetric
{
public:
  static constexpr int dimension = Dimension;

  /// The factor on lengths that multiplies areas, or volumes, by `ratio`.
  static double root(double ratio) { return dimension == 3 ? std::cbrt(ratio) : std::sqrt(ratio); }

  ScaledMetric(const MetricGrid& grid, double scale, bool keepInside)
    : grid_(&grid), scale_(scale), keepInside_(keepInside)
  {
  }

  const MetricGrid& grid() const { return *grid_; }
  double scale() const { return scale_; }
  bool keepsInside() const { return keepInside_; }
  /// The grid's capacity at this scale.
  double capacity() const
  {
    return grid_->capacity / (scale_ * scale_ * (dimension == 3 ? scale_ : 1));
  }

private:
  const MetricGrid* grid_;
  double scale_;
  bool keepInside_;
};

/// A sample after a step, with the shape that the metric has there. Gives nothing if the step takes
/// it into a hole or across a border.
template <class AnyMetric, class Sample>
std::optional<Sample> afterStep(const AnyMetric& metric, const Sample& from, const Vec3& offset)
{
  const std::optional<Sample> to = metric.stepped(from, offset);
  // One that already lies across a border must be free to leave it in several steps.
  return to && (metric.admits(*to) || !metric.admits(from)) ? to : std::nullopt;
}

} // namespace ft::packing
