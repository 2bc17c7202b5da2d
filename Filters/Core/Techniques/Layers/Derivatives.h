#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

#include <optional>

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
  /// Set on a map: the world position of the lattice's origin. Derivatives are then those on the
  /// sphere, per degree of arc.
  std::optional<Vec3> mapOrigin;
};

/// How many pixels around `box` the functions below read. They take central differences, blur them
/// by `blur` pixels to hide the cells of a coarser original, and give noValue where there is no
/// data.
int derivativeReach(double blur);

/// The divergence per world unit.
Raster<float> divergence(const Field& field, const Embedding& embedding, const Box& box,
                         double blur, const Execution& execution);

/// The curl per world unit: in a plane the component along the normal, in a volume the length.
Raster<float> curl(const Field& field, const Embedding& embedding, const Box& box, double blur,
                   const Execution& execution);

/// The gradient of `heights` per pixel, with one channel for each axis.
Raster<float> slopes(const Raster<float>& heights, const Lattice& lattice, const Box& box,
                     double blur, const Execution& execution);

} // namespace ft::layers
