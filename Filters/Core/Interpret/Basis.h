#pragma once

#include "Core/Grid/Vec3.h"

namespace ft
{

/// What the components of a vector or a tensor mean.
enum class Basis
{
  Auto,
  Cartesian,
  Cylindrical, ///< r, theta, z
  Spherical,   ///< r, colatitude, longitude
  Geographic,  ///< east, north, up
  Grid         ///< along the lines of a structured grid
};

struct BasisChoice
{
  Basis kind = Basis::Auto;
  Vec3 origin;
  /// Zero leaves it to the input's shape.
  Vec3 axis;
  /// The world's x and y are longitude and latitude in degrees.
  bool onMap = false;
  /// Nothing is left to guess.
  bool settled = false;
};

} // namespace ft
