#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// Changes of tone that vary from pixel to pixel (section 7.1.3). Each raster gives an amount, and
/// covers the field's box; an empty one does nothing.
struct ToneOperators
{
  /// Pixels each way along the streamline to average over (section 8.2).
  int smoothing = 0;
  /// A standard deviation in pixels, of at most `largestBlur`.
  Raster<float> blur;
  double largestBlur = 0;
  /// How far the tones, taken as heights and lit from the upper left, replace themselves: 0 to 1.
  Raster<float> emboss;
  /// A factor on the difference from `pivot`.
  Raster<float> contrast;
  float pivot = 0.5F;
  /// Added to the tones.
  Raster<float> brightness;
  /// From 0, which multiplies by the first of `colors`, to 1, which multiplies by the second.
  Raster<float> color;
  std::array<Vec3, 2> colors;
};

/// How far from a pixel applyOperators() reads.
int operatorReach(int smoothing, double largestBlur, bool emboss);

/// The result is in [0, 1] or noValue. It equals that for the whole image at pixels whose
/// operatorReach() lies inside the box of `tones`.
Raster<float> applyOperators(Raster<float> tones, const Field& field,
                             const ToneOperators& operators, const Execution& execution);

/// `tones` as grey (1) or colour (3).
Raster<float> withChannels(Raster<float> tones, int channels, const Execution& execution);

} // namespace ft
