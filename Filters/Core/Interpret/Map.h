#pragma once

#include "Core/Interpret/InputGeometry.h"

namespace ft
{

/// Whether the bounds allow a map, on which the world's x and y are longitude and latitude in
/// degrees.
bool fitsMap(const InputGeometry& geometry);

/// Whether the bounds are those of a map that runs right round the globe, and of little else.
bool circlesGlobe(const InputGeometry& geometry);

/// The length of a degree of longitude in degrees of latitude. It stays above zero at the poles.
inline double widthOfDegree(double latitude)
{
  return std::max(std::cos(latitude * (pi / 180)), 1e-3);
}

} // namespace ft
