#pragma once

#include "Core/Grid/Field.h"
#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

#include <complex>

/// What the numbers in a field's tuples stand for.
namespace ft
{

inline bool isCartesian(const FieldChoice& choice) { return choice.basis.kind <= Basis::Cartesian; }

/// Reads a tuple of two or three numbers as a vector: in the world, or else in the local basis.
class VectorLayout
{
public:
  VectorLayout(const Resampling& job, const FieldChoice& choice)
    : count_(choice.isAngle() ? 2 : job.channels.components())
  {
    if (count_ == 2 && isCartesian(choice))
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

  Vec3 operator()(const double* tuple) const
  {
    return count_ == 2 ? tuple[0] * axes_[0] + tuple[1] * axes_[1] : toVec3(tuple);
  }

  /// The first two are what a tuple of two numbers is given along.
  const Axes& axes() const { return axes_; }

private:
  int count_;
  Axes axes_ = worldAxes;
};

/// Turns an angle, and the speed beside it if there is one, into a planar vector.
inline void convertAngles(const FieldChoice& choice, Channels& channels)
{
  const AngleUnits units = choice.angleUnits;
  channels.converted = 2;
  channels.convert = [units, hasSpeed = !choice.parts.empty()](const double* tuple,
                                                               double* values) {
    const double angle = (units == AngleUnits::Radians ? 1 : pi / 180) * tuple[0];
    const double length = (hasSpeed ? tuple[1] : 1) * (units == AngleUnits::BearingFrom ? -1 : 1);
    const bool bearing = units > AngleUnits::Degrees;
    values[bearing ? 1 : 0] = length * std::cos(angle);
    values[bearing ? 0 : 1] = length * std::sin(angle);
  };
}

/// Reads a tuple as a tensor: in the world, or else in the local basis. Any field without a sign is
/// interpolated as one, so that opposite neighbours do not cancel.
class TensorLayout
{
public:
  TensorLayout(const Resampling& job, const FieldChoice& choice)
    : vector_(job, choice), tuples_(tensorTuples(choice, job.channels.arrays)), type_(choice.type),
      stokesTurn_(std::polar(1.0, choice.stokesZero * pi / 90))
  {
    if (choice.isAngle())
    {
      convertAngles(choice, angles_);
    }
  }

  /// Whether it has no entries but those in the frame's planar axes.
  bool isPlanar() const
  {
    return type_ == FieldType::Stokes || (!isOfVector() && tuples_.isPlanar());
  }

  Tensor3 operator()(const double* tuple) const
  {
    if (type_ == FieldType::Stokes)
    {
      // This tensor's major axis lies at atan2(U, Q) / 2, and its eigenvalue is hypot(Q, U).
      tuple += tuples_.components > 2 ? 1 : 0;
      const std::complex<double> turned = stokesTurn_ * std::complex(tuple[0], tuple[1]);
      return {turned.real(), -turned.real(), 0, turned.imag(), 0, 0};
    }
    if (!isOfVector())
    {
      return tuples_(tuple);
    }
    std::array<double, 2> planar{};
    if (angles_.convert)
    {
      angles_.convert(tuple, planar.data());
    }
    // The outer product forgets a vector's sign.
    const Vec3 v = vector_(angles_.convert ? planar.data() : tuple);
    return {v.x * v.x, v.y * v.y, v.z * v.z, v.x * v.y, v.y * v.z, v.x * v.z};
  }

private:
  bool isOfVector() const
  {
    return type_ == FieldType::Undirected || type_ == FieldType::UndirectedAngle;
  }

  VectorLayout vector_;
  TensorTuples tuples_;
  FieldType type_;
  std::complex<double> stokesTurn_;
  Channels angles_;
};

/// Writes a tensor's entries along `axes`: xx, yy and xy in a plane, all six in space.
inline void writeEntries(const Tensor3& tensor, const Axes& axes, bool solid, double* values)
{
  const auto entry = [&](int i, int j) { return bilinearForm(tensor, axes[i], axes[j]); };
  const Tensor3 turned =
      solid ? Tensor3{entry(0, 0), entry(1, 1), entry(2, 2), entry(0, 1), entry(1, 2), entry(0, 2)}
            : Tensor3{entry(0, 0), entry(1, 1), entry(0, 1)};
  std::copy_n(turned.begin(), solid ? 6 : 3, values);
}

/// The direction that a line field shows of a tensor, and its signed eigenvalue. For an undirected
/// vector, that is its length.
inline std::pair<Vec3, double> lineOf(const Eigensystem& eigen, FieldType type)
{
  return type == FieldType::TensorMinor
             ? std::pair{eigen.minorAxis, eigen.minor}
             : std::pair{eigen.majorAxis,
                         type == FieldType::Undirected || type == FieldType::UndirectedAngle
                             ? std::sqrt(std::abs(eigen.major))
                             : eigen.major};
}

/// A field for the job's box, whose values are not set.
inline Field fieldFor(const Resampling& job, const FieldChoice& choice)
{
  Field field(job.frame.lattice(), job.box);
  field.undirected = choice.isUndirected();
  field.principalValue = Raster<float>(choice.isTensor() ? job.box : Box());
  return field;
}

} // namespace ft
