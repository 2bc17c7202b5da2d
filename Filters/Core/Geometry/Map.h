#pragma once

#include "Core/Geometry/InputGeometry.h"

namespace ft
{

/// On a map, the world's x and y are longitude and latitude in degrees.

/// Whether the bounds allow that.
bool fitsMap(const InputGeometry& geometry);

/// Whether the bounds are those of a map that runs right round the globe, and of little else.
bool circlesGlobe(const InputGeometry& geometry);

/// The length of a degree of longitude in degrees of latitude. It stays above zero at the poles.
inline double widthOfDegree(double latitude)
{
  return std::max(std::cos(latitude * (pi / 180)), 1e-3);
}

} // namespace ft
