#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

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
  std::array<float, 3> at(const Vec3& position, int index = 0) const;

  /// The grid or the list, on a box that starts at zero.
  Raster<float> samples;
  Lookup lookup = Lookup::Linear;
  /// Pixels from one sample to the next.
  double pitch = 1;
};

/// Fills each sample that has no value from the nearest one that has, or with zero if none has.
void fillHoles(Raster<float>& samples, const Execution& execution);

} // namespace ft::pups
