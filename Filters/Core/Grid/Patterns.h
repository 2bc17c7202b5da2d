#pragma once

#include "Core/Grid/Raster.h"

#include <array>

namespace ft
{

/// The built-in exemplars. Ramps, streamlets and arrows also show which way a field points.
enum class Pattern
{
  Stripes,
  Ramps,
  Streamlets,
  Arrows,
  Fabric,
  Bricks
};

/// Whether it tells upstream from downstream.
constexpr bool showsSense(Pattern pattern)
{
  return pattern == Pattern::Ramps || pattern == Pattern::Streamlets || pattern == Pattern::Arrows;
}

constexpr std::array<const char*, 6> patternNames{"Stripes", "Ramps",  "Streamlets",
                                                  "Arrows",  "Fabric", "Bricks"};

/// A grey square of `side` pixels with tones in [0, 1]. It runs towards +x and tiles both ways.
/// Its features grow with `side`.
Raster<float> makePattern(Pattern pattern, int side = 64);

} // namespace ft
