#pragma once

#include "Core/Grid/Vec3.h"

#include <vector>

namespace ft
{

/// Adds `weight` times a plane's white noise, whose mean is 0, to a row of pixels. `nodes` has the
/// position in the noise of every `stride`th pixel, where the stride is 4 or 8, and those between
/// are interpolated. Positions are multiplied by `fineness`.
///
/// The noise comes from a table, which is many times faster than solidNoiseAt(). The table is
/// turned against the pixels, so that the blur of interpolating forms no bands.
void addFlatNoise(int seed, const std::vector<Vec3>& nodes, int stride, double fineness,
                  double weight, std::vector<double>& sums);

} // namespace ft
