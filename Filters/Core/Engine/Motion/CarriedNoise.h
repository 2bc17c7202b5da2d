#pragma once

#include "Core/Engine/Motion/Motion.h"
#include "Core/Grid/Noise.h"

namespace ft
{

constexpr Lifespan noiseLifespan{96, 96, 12};

/// Three layers take turns to be born, so that together they always look the same age.
constexpr int carriedLayers = 3;

struct CarriedLayer
{
  Flow::Birth birth;
  /// It rises from 0 and falls to 0 again. The squares of all add up to 1.
  double weight;
  /// For this life of this layer.
  int seed;
};

CarriedLayer carriedLayer(const Flow& flow, int layer, int seed);

/// Noise in [0, 1] that moves with a flow, after Max and Becker (1995) and Neyret (2003). A pixel
/// shows each layer's noise at the place where its pathline was when that layer was born. The noise
/// fills space, so it flows in over any border. On a surface, `box` is all of the atlas.
Raster<float> carriedNoise(const Flow& flow, const Box& box, const NoiseOptions& options,
                           const Execution& execution);

} // namespace ft
