#pragma once

#include "Core/Grid/Tensor.h"
#include "Core/Interpret/Basis.h"
#include "Core/Interpret/Catalog.h"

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
  Contour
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
  bool isTensor() const { return type == FieldType::TensorMajor || type == FieldType::TensorMinor; }
  /// Whether the sign of a direction means nothing.
  bool isUndirected() const { return isTensor() || type == FieldType::Undirected; }
  /// Leaves out what resolve() sets.
  bool operator==(const FieldChoice& other) const
  {
    const auto members = [](const FieldChoice& of) {
      return std::tie(of.array, of.components, of.type, of.angleUnits, of.order, of.blur,
                      of.tensorFloor, of.basis.kind, of.basis.origin, of.basis.axis, of.mapRates);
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
  /// A tensor with no entry larger than this holds no data, so that it does not shrink its
  /// neighbours.
  double tensorFloor = -1;
  BasisChoice basis;
  /// On a map, a vector's magnitude is that of (u / cos latitude, v), and not the true speed.
  bool mapRates = false;

  /// The rest is set by resolve(); see NamedParts. `parts` are a tensor's six entries if those are
  /// separate arrays, or a bearing and its speed.
  std::vector<ArrayChoice> parts;
  Basis namedBasis = Basis::Auto;
  double shearFactor = 1;
};

/// `choice` with its array and type settled. Throws if the arrays are missing or do not suit the
/// type.
FieldChoice resolve(FieldChoice choice, const Catalog& catalog, int dimension);

/// The arrays that a resolved choice reads.
std::vector<ArrayInfo> arraysOf(const FieldChoice& choice, const Catalog& catalog);

/// The same for any choice; none where resolve() would throw.
std::vector<ArrayInfo> likelyArraysOf(const FieldChoice& choice, const Catalog& catalog);

} // namespace ft
