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

struct SplitRow
{
  /// A vector is so long or short that its square is out of range. The row is then not valid.
  bool extreme = false;
  /// See Field.
  bool projected = false;
};

/// Splits vectors into their directions along `axes` and their lengths, with vector instructions.
/// Tuples of two numbers are given along the first two of `planar`.
SplitRow splitVectors(const VectorRow& row, const Axes& planar, const Axes& axes);

/// A part across the plane counts as dropped if it exceeds this share of the part in the plane.
constexpr double droppedShare = 0.05;
/// If the part in the plane is below this share of the other, it is rounding error.
constexpr double roundingShare = 1e-6;

} // namespace ft
