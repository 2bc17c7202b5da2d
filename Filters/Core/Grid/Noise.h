#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

enum class NoiseType
{
  White,       ///< independent pixels, uniform in [0, 1)
  Butterworth, ///< white noise through a fourth-order low-pass filter
  Pink,        ///< amplitude falls as 1/f, as in clouds
  Spots        ///< sparse bright spots on black
};

struct NoiseOptions
{
  NoiseType type = NoiseType::White;
  /// For Butterworth, in cycles per pixel.
  double cutoff = 0.25;
  /// For Spots: their diameter in pixels and the share of the area that they cover.
  double spotSize = 3;
  double spotDensity = 0.03;
  int seed = 0;
  /// Widens pink noise, and white noise that a flow carries.
  double magnification = 1;
};

/// The part `box` of a noise image with values in [0, 1]. It tiles along periodic axes.
Raster<float> makeNoise(const Lattice& lattice, const Box& box, const NoiseOptions& options,
                        const Execution& execution);

/// The part `box` of the pattern that repeats `picture`, whose box starts at zero, along every
/// axis.
Raster<float> tiled(const Raster<float>& picture, const Box& box, const Execution& execution,
                    double magnification = 1);

} // namespace ft
