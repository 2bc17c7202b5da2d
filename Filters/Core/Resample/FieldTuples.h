#pragma once

#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

#include <complex>

namespace ft
{

inline bool isCartesian(const FieldChoice& choice) { return choice.basis.kind <= Basis::Cartesian; }
inline bool isOfScalar(const FieldChoice& choice)
{
  return choice.type == FieldType::Gradient || choice.type == FieldType::Contour;
}

/// The coordinates that three axes have in a basis.
inline Axes within(const Axes& basis, const Axes& axes)
{
  return {project(basis, axes[0]), project(basis, axes[1]), project(basis, axes[2])};
}

/// Writes a tensor's entries along `axes`: xx, yy and xy in a plane, all six in space.
inline void writeEntries(const Tensor3& tensor, const Axes& axes, bool solid, double* values)
{
  const auto entry = [&](int i, int j) { return bilinearForm(tensor, axes[i], axes[j]); };
  const Tensor3 turned =
      solid ? Tensor3{entry(0, 0), entry(1, 1), entry(2, 2), entry(0, 1), entry(1, 2), entry(0, 2)}
            : Tensor3{entry(0, 0), entry(1, 1), entry(0, 1)};
  std::copy_n(turned.begin(), solid ? 6 : 3, values);
}

inline void writeVector(const Vec3& vector, double* values)
{
  std::copy_n(std::array{vector.x, vector.y, vector.z}.begin(), 3, values);
}

/// What the numbers in a field's tuples stand for. They become a vector, or a tensor if the field
/// has no sign, so that opposite neighbours do not cancel when they are interpolated. Either is in
/// the world if the basis is Cartesian, and otherwise in the local basis.
class FieldTuples
{
public:
  FieldTuples(const Resampling& job, const FieldChoice& choice)
    : given_(job.channels), choice_(choice), tensors_(tensorTuples(choice, given_.arrays)),
      count_(choice.isAngle() ? 2 : given_.components())
  {
    const bool planar =
        choice.isTensor() ? tensors_.isPlanar() : count_ == 2 || choice.type == FieldType::Stokes;
    if (planar && isCartesian(choice))
    {
      axes_ = {job.frame.planarAxes()[0], job.frame.planarAxes()[1], Vec3{}};
    }
    const auto& parts = choice.components;
    // A section's v and w lie in its plane, also where a reader has laid that plane along x and y.
    if (choice.type == FieldType::Components && count_ == 2 && parts[2] &&
        !(choice.crossPlane && job.geometry.flatAxis == 2))
    {
      axes_ = {worldAxes[parts[0] ? 0 : 1], worldAxes[2], Vec3{}};
    }
  }

  /// The directions that the components stand for.
  const Axes& axes() const { return axes_; }

  /// A vector's two or three components along axes(). They need no conversion, but for an angle.
  Channels components() const
  {
    Channels channels = given_;
    if (choice_.isAngle())
    {
      channels.converted = 2;
      channels.convert = [this](const double* tuple, double* values) {
        const Vec3 vector = vectorOf(tuple);
        values[0] = vector.x;
        values[1] = vector.y;
      };
    }
    return channels;
  }

  /// The vector's three components along other axes, or the tensor's entries as writeEntries()
  /// lays them out.
  Channels along(const Axes& others, bool solid) const
  {
    Channels channels = given_;
    channels.converted = choice_.isUndirected() && solid ? 6 : 3;
    channels.convert = [this, axes = within(axes_, others), solid](const double* tuple,
                                                                   double* values) {
      if (!choice_.isUndirected())
      {
        writeVector(project(axes, vectorOf(tuple)), values);
        return;
      }
      const Tensor3 tensor = tensorOf(tuple);
      writeEntries(tensor, axes, solid, values);
      const auto isSmall = [&](double value) { return std::abs(value) <= choice_.tensorFloor; };
      values[0] = std::all_of(tensor.begin(), tensor.end(), isSmall) ? noValue : values[0];
    };
    return channels;
  }

private:
  Vec3 vectorOf(const double* tuple) const
  {
    if (!choice_.isAngle())
    {
      return {tuple[0], tuple[1], count_ == 3 ? tuple[2] : 0};
    }
    const AngleUnits units = choice_.angleUnits;
    const double angle = (units == AngleUnits::Radians ? 1 : pi / 180) * tuple[0];
    const double speed = choice_.parts.empty() ? 1 : tuple[1];
    const double length = units == AngleUnits::BearingFrom ? -speed : speed;
    const Vec3 vector{length * std::cos(angle), length * std::sin(angle)};
    // A bearing runs clockwise from north.
    return units > AngleUnits::Degrees ? Vec3{vector.y, vector.x} : vector;
  }

  Tensor3 tensorOf(const double* tuple) const
  {
    if (choice_.isTensor())
    {
      return tensors_(tuple);
    }
    if (choice_.type == FieldType::Stokes)
    {
      // This tensor's major axis lies at atan2(U, Q) / 2, and its eigenvalue is hypot(Q, U).
      tuple += count_ > 2 ? 1 : 0;
      const std::complex<double> turned = stokesTurn_ * std::complex(tuple[0], tuple[1]);
      return {turned.real(), -turned.real(), 0, turned.imag(), 0, 0};
    }
    // The outer product forgets a vector's sign.
    const Vec3 v = vectorOf(tuple);
    return {v.x * v.x, v.y * v.y, v.z * v.z, v.x * v.y, v.y * v.z, v.x * v.z};
  }

  const Channels& given_;
  const FieldChoice& choice_;
  TensorTuples tensors_;
  int count_;
  Axes axes_ = worldAxes;
  std::complex<double> stokesTurn_ = std::polar(1.0, choice_.stokesZero* pi / 90);
};

} // namespace ft
