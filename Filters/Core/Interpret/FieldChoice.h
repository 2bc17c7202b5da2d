#pragma once

#include "Core/Grid/Tensor.h"
#include "Core/Interpret/Basis.h"
#include "Core/Interpret/Catalog.h"
#include "Core/Interpret/TensorTuples.h"

#include <tuple>

namespace ft
{

enum class FieldType
{
  Auto,
  Vector,
  Components,
  Undirected,
  Angle,
  TensorMajor,
  TensorMinor,
  Gradient,
  Contour,
  Stokes,
  UndirectedAngle,
  /// As one Field, this has the major direction, and the eigenvalue that is largest in size.
  TensorBoth
};

enum class Reverse
{
  Auto,
  Off,
  On
};

enum class AngleUnits
{
  Radians,
  Degrees,
  /// Degrees clockwise from north, as currents are given, and as winds are.
  BearingTowards,
  BearingFrom
};

/// Which arrays make a field, and how to read them.
struct FieldChoice
{
  bool isTensor() const
  {
    return type == FieldType::TensorMajor || type == FieldType::TensorMinor ||
           type == FieldType::TensorBoth;
  }
  /// Whether the sign of a direction means nothing.
  bool isUndirected() const
  {
    return isTensor() || type == FieldType::Undirected || type == FieldType::Stokes ||
           type == FieldType::UndirectedAngle;
  }
  bool isAngle() const { return type == FieldType::Angle || type == FieldType::UndirectedAngle; }
  /// Leaves out what resolve() sets.
  bool operator==(const FieldChoice& other) const
  {
    const auto members = [](const FieldChoice& of) {
      return std::tie(of.array, of.components, of.type, of.angleUnits, of.order, of.blur,
                      of.smoothing, of.reverse, of.tensorFloor, of.basis.kind, of.basis.origin,
                      of.basis.axis, of.mapRates);
    };
    return members(*this) == members(other);
  }

  /// Empty takes the likeliest array.
  ArrayChoice array;
  std::array<ArrayChoice, 3> components;
  FieldType type = FieldType::Auto;
  AngleUnits angleUnits = AngleUnits::Radians;
  TensorOrder order = TensorOrder::VTK;
  /// For Gradient and Contour: the standard deviation of the blur, in pixels.
  double blur = 4;
  /// The width of a blur of any field, in cells of the input: twice its standard deviation.
  double smoothing = 0;
  /// resolve() settles it.
  Reverse reverse = Reverse::Auto;
  /// A tensor with no entry larger than this holds no data, so that it does not shrink its
  /// neighbours.
  double tensorFloor = -1;
  BasisChoice basis;
  /// On a map, a vector's magnitude is that of (u / cos latitude, v), and not the true speed.
  bool mapRates = false;

  /// The rest is set by resolve(); see NamedParts. `parts` are a tensor's six entries if those are
  /// separate arrays, a bearing and its speed, or Stokes Q and U.
  std::vector<ArrayChoice> parts;
  Basis namedBasis = Basis::Auto;
  double shearFactor = 1;
  /// The components are a y and a z that were paired by their names.
  bool crossPlane = false;
  /// The direction of the polarization where Stokes Q is positive and U is zero, in degrees from
  /// the plane's first axis. It is not set by resolve(), but from the input's field data.
  double stokesZero = 0;
};

/// The name of the field array that holds FieldChoice::stokesZero.
constexpr const char* stokesZeroName = "StokesZero";

/// `choice` with its array and type settled. Throws if the arrays are missing or do not suit the
/// type.
FieldChoice resolve(FieldChoice choice, const Catalog& catalog, int dimension);

/// The arrays that a resolved choice reads.
std::vector<ArrayInfo> arraysOf(const FieldChoice& choice, const Catalog& catalog);

/// How to read those as tensors.
TensorTuples tensorTuples(const FieldChoice& choice, const std::vector<ArrayInfo>& arrays);

/// arraysOf() for any choice; none where resolve() would throw.
std::vector<ArrayInfo> likelyArraysOf(const FieldChoice& choice, const Catalog& catalog);

} // namespace ft
