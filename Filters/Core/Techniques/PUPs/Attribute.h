#pragma once

#include "Core/Grid/Interpolation.h"

namespace ft::pups
{

/// Up to three numbers for any control point: from a grid over the lattice, or from a list.
struct Attribute
{
  enum class Lookup
  {
    Linear,
    Nearest,
    ByIndex ///< `samples` is one row with a column per point
  };

  explicit operator bool() const { return !samples.empty(); }

  /// Beyond the grid, its border repeats.
  std::array<float, 3> at(const Vec3& position, int index = 0) const
  {
    std::array<float, 3> result{};
    if (lookup == Lookup::ByIndex)
    {
      std::copy_n(samples.at(index, 0), samples.channels(), result.begin());
      return result;
    }
    Vec3 place{position.x / pitch, position.y / pitch};
    if (lookup == Lookup::Nearest)
    {
      place = {std::round(place.x), std::round(place.y)};
    }
    interpolate(samples, Lattice{samples.box().end}, place, result.data());
    return result;
  }

  /// The grid or the list, on a box that starts at zero.
  Raster<float> samples;
  Lookup lookup = Lookup::Linear;
  /// Pixels from one sample to the next.
  double pitch = 1;
};

} // namespace ft::pups
