/// Changes of tone that vary from pixel to pixel (section 7.1.3). Each raster of amounts covers the
/// tones' box, and pixels with noValue keep it.
#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

namespace ft
{

/// Averages over `length` pixels each way along the streamline (section 8.2), and reads one
/// further.
Raster<float> smoothedAlongFlow(const Raster<float>& tones, const Field& field, int length,
                                const Execution& execution);

/// Blurs by standard deviations in pixels, of at most `largest`.
Raster<float> blurredBy(const Raster<float>& tones, const Lattice& lattice,
                        const Raster<float>& sigmas, double largest, const Execution& execution);

/// The tones, taken as heights and lit from the upper left, replace themselves by shares from 0 to
/// 1. Level ground has the tone `pivot`. It reads one pixel around.
void emboss(Raster<float>& tones, const Lattice& lattice, const Raster<float>& shares, float pivot,
            const Execution& execution);

/// Multiplies the difference from `pivot` by `contrast`, adds `brightness`, and clamps to [0, 1].
/// Either raster may be empty.
void adjustTones(Raster<float>& tones, const Raster<float>& contrast, float pivot,
                 const Raster<float>& brightness, const Execution& execution);

/// Multiplies by a colour: the first at a share of 0, and the second at a share of 1.
Raster<float> tinted(Raster<float> tones, const Raster<float>& shares,
                     const std::array<Vec3, 2>& colors, const Execution& execution);

/// `tones` as grey (1) or colour (3).
Raster<float> withChannels(Raster<float> tones, int channels, const Execution& execution);

} // namespace ft
