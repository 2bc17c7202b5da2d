#pragma once

#include "Core/Field/Execution.h"
#include "Core/Field/Field.h"

namespace ft::layers
{

/// How a lattice lies in world space.
struct Embedding
{
  /// The world offset of one pixel along each lattice axis.
  std::array<Vec3, 3> steps{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};
  /// The gradients of the lattice coordinates.
  std::array<Vec3, 3> duals = steps;
  /// In a plane: the side from which a positive curl turns anticlockwise.
  Vec3 normal{0, 0, 1};
};

/// These use central differences and then a Gaussian of `blur` pixels, which hides the cells of a
/// coarser original. They read this many pixels around `box`, and give noValue where there is no
/// data.
int derivativeReach(double blur);

/// Per world unit.
Raster<float> divergence(const Field& field, const Embedding& embedding, const Box& box,
                         double blur, const Execution& execution);

/// Per world unit: in a plane the component along the normal, in a volume the length.
Raster<float> curl(const Field& field, const Embedding& embedding, const Box& box, double blur,
                   const Execution& execution);

/// Per pixel, with one channel for each axis.
Raster<float> slopes(const Raster<float>& heights, const Lattice& lattice, const Box& box,
                     double blur, const Execution& execution);

} // namespace ft::layers
