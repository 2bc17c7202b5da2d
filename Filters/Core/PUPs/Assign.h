#pragma once

#include "Core/PUPs/Attribute.h"
#include "Core/PUPs/Recipe.h"

namespace ft::pups
{

/// The data that drive a texture. Each is needed only if the recipe names it.
struct Drivers
{
  /// For InputPoints: distinct and snapped. The attributes are then lists.
  std::vector<Vec3> points;
  /// From 0 to 1.
  Attribute density;
  /// The probability of white.
  Attribute reference;
  /// One or three channels.
  Attribute values;
  /// The values are whole numbers, which serve as labels too.
  bool valuesAreLabels = false;
  /// Two channels.
  Attribute directions;
  bool undirected = false;
};

/// From 0 to 1 across the lattice, and back again along an axis that wraps.
double rampAt(Ramp ramp, const Lattice& lattice, const Vec3& position);

/// Gives a layer that has its net, and for Spots its labels, all the rest. Splitting long edges
/// changes the net. `reference` serves Reference and Fractal.
void assign(Layer& layer, const Recipe& recipe, const Drivers& drivers, const Attribute& reference,
            const Random& random, const Execution& execution);

} // namespace ft::pups
