#pragma once

#include "Core/Grid/Field.h"
#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

/// What the numbers in a field's tuples stand for.
namespace ft
{

inline bool isCartesian(const FieldChoice& choice) { return choice.basis.kind <= Basis::Cartesian; }

/// Reads a tuple of two or three numbers as a vector: in the world, or else in the local basis.
class VectorLayout
{
public:
  VectorLayout(const Resampling& job, const FieldChoice& choice)
    : count_(choice.type == FieldType::Angle ? 2 : job.channels.components())
  {
    if (count_ == 2 && isCartesian(choice))
    {
      axes_ = {job.frame.planarAxes()[0], job.frame.planarAxes()[1], Vec3{}};
    }
    const auto& parts = choice.components;
    if (choice.type == FieldType::Components && count_ == 2 && parts[2])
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

/// Reads a tuple as a tensor: in the world, or else in the local basis.
class TensorLayout
{
public:
  TensorLayout(const Resampling& job, const FieldChoice& choice)
    : vector_(job, choice), components_(job.channels.components()), order_(choice.order),
      ofVector_(choice.type == FieldType::Undirected), shearFactor_(choice.shearFactor)
  {
    for (std::size_t i = 0; i < choice.parts.size(); ++i)
    {
      if (choice.parts[i])
      {
        slots_.push_back(i);
      }
    }
  }

  /// Whether it has no entries but those in the frame's planar axes.
  bool isPlanar() const
  {
    return slots_.empty() ? !ofVector_ && components_ <= 4
                          : slots_ == std::vector<std::size_t>{0, 1, 3};
  }

  Tensor3 operator()(const double* tuple) const
  {
    if (ofVector_)
    {
      // The outer product forgets a vector's sign, so that opposite neighbours do not cancel.
      const Vec3 v = vector_(tuple);
      return {v.x * v.x, v.y * v.y, v.z * v.z, v.x * v.y, v.y * v.z, v.x * v.z};
    }
    Tensor3 tensor = slots_.empty() ? unpackTensor(tuple, components_, order_) : Tensor3{};
    for (const std::size_t slot : slots_)
    {
      tensor[slot] = (slot < 3 ? 1 : shearFactor_) * *tuple++;
    }
    return tensor;
  }

private:
  VectorLayout vector_;
  int components_;
  TensorOrder order_;
  bool ofVector_;
  double shearFactor_;
  /// The entry that each separate array holds.
  std::vector<std::size_t> slots_;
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

/// The direction that a line field shows of a tensor, and its signed eigenvalue. For an undirected
/// vector, that is its length.
inline std::pair<Vec3, double> lineOf(const Eigensystem& eigen, FieldType type)
{
  return type == FieldType::TensorMinor
             ? std::pair{eigen.minorAxis, eigen.minor}
             : std::pair{eigen.majorAxis, type == FieldType::Undirected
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
