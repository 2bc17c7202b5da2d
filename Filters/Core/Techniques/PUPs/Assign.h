#pragma once

#include "Core/Techniques/PUPs/Attribute.h"
#include "Core/Techniques/PUPs/Recipe.h"

namespace ft::pups
{

/// The data that drive a texture. Each is needed only if the recipe names it.
struct Drivers
{
  /// The control points for InputPoints, distinct and snapped(). The attributes below then have one
  /// entry for each point.
  std::vector<Vec3> points;
  /// From 0 for the largest spacing to 1 for the smallest.
  Attribute density;
  /// The probability that a point is labelled white.
  Attribute reference;
  /// The grey value or the colour of each point.
  Attribute values;
  /// The values are whole numbers, which serve as labels too.
  bool valuesAreLabels = false;
  /// The x and y of the field that orients the weights.
  Attribute directions;
};

/// From 0 to 1 across the lattice, and back again along an axis that wraps.
double rampAt(Ramp ramp, const Lattice& lattice, const Vec3& position);

/// Fills in a layer's labels, values and orientations. It must have its net already, and for Spots
/// its labels. Splitting long edges changes the net. Only Reference and Fractal read `reference`.
void assign(Layer& layer, const Recipe& recipe, const Drivers& drivers, const Attribute& reference,
            const Random& random, const Execution& execution);

} // namespace ft::pups
