#pragma once

#include "Core/Geometry/Axes.h"

namespace ft
{

/// A row of tuples, and where a Field keeps them.
struct VectorRow
{
  /// Two or three numbers each, with NaN in the first for no data.
  const double* tuples;
  int components;
  Index length;
  /// Two or three numbers each.
  float* direction;
  int dimension;
  float* magnitude;
  std::uint8_t* valid;
};

/// Splits vectors into their directions along `axes` and their lengths, with vector instructions.
/// Returns whether a notable part across a plane was dropped from any.
bool splitVectors(const VectorRow& row, const Axes& axes);

} // namespace ft
