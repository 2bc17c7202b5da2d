#pragma once

#include "Core/Resample/FieldSource.h"

namespace ft
{

/// What sets the amount of an operator at each pixel.
struct Driver
{
  enum Quantity : int
  {
    Array,
    Magnitude,
    X,
    Y,
    Z,
    Curvature
  };

  bool active() const { return quantity != Array || array; }

  Quantity quantity = Array;
  ArrayChoice array;
  /// The amounts where the quantity is least and greatest.
  std::array<double, 2> range{0, 1};
  /// Whether amounts are interpolated by equal ratios, in place of equal differences.
  bool geometric = false;
  /// The amounts are rounded to this many values, unless it is 0.
  int steps = 0;
};

/// Collective: the amounts over the source's box; empty if the driver is not active.
Raster<float> amountsOf(const Driver& driver, FieldSource& source, const Execution& execution);

} // namespace ft
