#pragma once

#include "Core/Grid/Statistics.h"
#include "Core/Interpret/InputGeometry.h"

namespace ft
{

/// The least and the greatest x, then y, then z. A pair that does not rise sets no limit.
using Bounds = std::array<double, 6>;

inline Range rangeAlong(const Bounds& bounds, std::size_t axis)
{
  return bounds[2 * axis] < bounds[2 * axis + 1] ? Range{bounds[2 * axis], bounds[2 * axis + 1]}
                                                 : Range{-1e300, 1e300};
}

inline bool setsLimits(const Bounds& bounds)
{
  return bounds[0] < bounds[1] || bounds[2] < bounds[3] || bounds[4] < bounds[5];
}

inline double longestSide(const Bounds& b)
{
  return std::max({b[1] - b[0], b[3] - b[2], b[5] - b[4]});
}

Bounds worldBounds(const InputGeometry& geometry);

/// The part of a geometry that `region` may hold. Throws if there is none.
InputGeometry cropped(InputGeometry geometry, const Bounds& region);

/// The nearest of a fixed series of pixel widths, four to the octave, so that a view which pans
/// keeps its noise.
inline double steadyPixel(double width) { return std::exp2(std::round(4 * std::log2(width)) / 4); }

} // namespace ft
