#pragma once

#include "Core/Data/Catalog.h"
#include "Core/Field/Tensor.h"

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
  Degrees
};

/// Which arrays make a field, and how to read them.
struct FieldChoice
{
  bool isTensor() const { return type == FieldType::TensorMajor || type == FieldType::TensorMinor; }
  /// Whether the sign of a direction means nothing.
  bool isUndirected() const { return isTensor() || type == FieldType::Undirected; }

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
};

} // namespace ft
