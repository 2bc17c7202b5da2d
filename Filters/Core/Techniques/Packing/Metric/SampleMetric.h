#pragma once

#include "Core/Data/Output.h"
#include "Core/Resample/FieldSource.h"
#include "Core/Techniques/Packing/Metric/Metrics.h"

namespace ft
{

enum class MetricType
{
  Auto,
  Metric,
  Tensor,
  Stress,
  Vector,
  Scalar,
  Image,
  /// The shapes of Stress, in sizes that grow with the strongest principal value of either sign.
  StressMagnitude
};

/// How the sampler turns its field into ellipses.
struct MetricChoice
{
  MetricType type = MetricType::Auto;
  double exponent = 0.5;
  double elongation = 3;
  /// For a picture: blur on top of the field's own, in pixels.
  double extraBlur = 0;
  /// Sizes of tensors' ellipses no longer follow the eigenvalues, but shrink where there is more to
  /// see.
  bool emphasize = false;
  /// Tensors with a lower fractional anisotropy count as no data. -1 is 0, unless
  /// `findsTracts` and the volume is mostly isotropic.
  double minAnisotropy = -1;
  /// The same for a vector's magnitude, and a volume that is mostly still.
  double minMagnitude = -1;
  bool findsTracts = false;
};

/// A source's field, read as ellipses or ellipsoids.
class SampleMetric
{
public:
  SampleMetric(FieldSource& source, const MetricChoice& choice);

  /// The type in use, which is never Auto.
  MetricType type() const { return type_; }
  /// The least anisotropy and magnitude in use, which are never -1.
  double minAnisotropy() const { return choice_.minAnisotropy; }
  double minMagnitude() const { return choice_.minMagnitude; }
  /// Gives flat samples the largest ellipsoids of their tensors whose shadows fit their ellipses.
  void makeWhole(Output& samples, double maxAnisotropy) const;

  const packing::ShapeField& shapes() const { return shapes_; }
  /// Null unless the field is read as vectors.
  const Field* vectors() const { return vectors_; }

  /// Adds the input's arrays at lattice positions, and what best colours this kind of field.
  void addArrays(const std::vector<Vec3>& positions, Output& output,
                 const Execution& execution) const;

private:
  bool isStress() const
  {
    return type_ == MetricType::Stress || type_ == MetricType::StressMagnitude;
  }
  MetricType likeliestType();
  double measureStress();
  const Raster<float>& tensors(bool zeroIsMissing);
  /// The size up to which a tensor counts as zero.
  double backgroundLevel();
  packing::ShapeField readShapes();
  bool inVolume() const { return source_.lattice().dimension() == 3; }
  /// Whether a shape's size follows the strongest eigenvalue or the anisotropy, in place of all
  /// the eigenvalues.
  bool resizes() const { return choice_.emphasize || type_ == MetricType::StressMagnitude; }
  /// The shape for a tensor with these eigenvalues, in 2 or 3 dimensions.
  PrincipalAxes shapeOf(const PrincipalAxes& eigen, int dimension) const;
  /// The fractional anisotropy at any lattice position, of the tensor that a sample there carries.
  std::function<double(const Vec3&)> anisotropies() const;
  void leaveOutIsotropic();
  void leaveOutWeak();
  /// Whether a place in a volume of tensors lies within a cell of one that has none.
  bool isAtRim(const Vec3& position) const;
  /// The tensors of the field's array among the samples' arrays; none if it has no such array in
  /// space.
  std::vector<Tensor3> wholeTensors(const Output& samples) const;
  void addSolidArrays(const std::vector<Vec3>& positions, Output& output) const;
  void addPrincipalDirections(Output& output) const;

  FieldSource& source_;
  MetricChoice choice_;
  FieldChoice field_;
  MetricType type_;
  const Field* vectors_ = nullptr;
  const Raster<float>* tensors_ = nullptr;
  packing::ShapeField shapes_;
  /// For the stress types: see typicalMagnitude().
  double typicalStress_ = 0;
};

/// An image with the array Metric: g in world units as XX YY XY, which is how a flat input's
/// three-component tensors are read, or in a volume with six components along the world's axes. A
/// `scale` of 0 masks everything.
Output metricImage(const packing::MetricGrid& grid, double scale, const Frame& frame,
                   const Execution& execution);

} // namespace ft
