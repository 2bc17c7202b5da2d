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
  /// The layer's weight, which rises from 0 at its birth and falls to 0 again at its end. The
  /// squared weights of all layers add up to 1, which keeps the contrast steady.
  double weight;
  /// The random seed for this life of this layer.
  int seed;
};

/// The state of one layer, counted from 0, at the flow's time.
CarriedLayer carriedLayer(const Flow& flow, int layer, int seed);

/// Noise in [0, 1] that moves with a flow, after Max and Becker (1995) and Neyret (2003). A pixel
/// shows each layer's noise at the place where its pathline was when that layer was born. The noise
/// fills space, so it flows in over any border. On a surface, `box` is all of the atlas.
Raster<float> carriedNoise(const Flow& flow, const Box& box, const NoiseOptions& options,
                           const Execution& execution);

} // namespace ft
