#pragma once

#include "Adaptors/Blocks.h"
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

/// Which arrays make a field, and how to read them.
struct FieldChoice
{
  /// Empty takes the likeliest array.
  ArrayChoice array;
  std::array<ArrayChoice, 3> components;
  FieldType type = FieldType::Auto;
  bool degrees = false;
  TensorOrder order = TensorOrder::VTK;
  /// For Gradient and Contour: the standard deviation of the blur, in pixels.
  double blur = 4;
  /// A zero tensor holds no data, so that it does not shrink its neighbours.
  bool zeroTensorIsMissing = false;
};

} // namespace ft
