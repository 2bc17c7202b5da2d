#pragma once

#include "Core/Field/Execution.h"
#include "Core/Field/Raster.h"

#include <complex>

namespace ft
{

using Complex = std::complex<float>;

/// The discrete Fourier transform of a planar raster of one channel, in place: the sum of
/// f(x, y) exp(-2 pi i (kx x / width + ky y / height)), with both counted from the box's corner.
/// Any size takes n log n time; products of 2, 3 and 5 are the fastest.
void fourierTransform(Raster<Complex>& values, const Execution& execution);

/// Undoes fourierTransform(), and so divides by the number of pixels.
void inverseFourierTransform(Raster<Complex>& values, const Execution& execution);

/// The signed frequency, in cycles per `count` pixels, at an index of a transform.
inline int frequencyAt(int index, int count) { return 2 * index > count ? index - count : index; }

} // namespace ft
