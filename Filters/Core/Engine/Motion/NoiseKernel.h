#pragma once

#include "Core/Grid/Vec3.h"

#include <vector>

namespace ft
{

/// Adds `weight` times a plane's white noise, which is about 0, to a row of sums. The row passes
/// through `nodes`, times `fineness`, with one at every 4th or 8th pixel as `stride` says.
///
/// The noise comes from a table, which is many times faster than solidNoiseAt(). It is turned, so
/// that the blur of interpolating forms no bands.
void addFlatNoise(int seed, const std::vector<Vec3>& nodes, int stride, double fineness,
                  double weight, std::vector<double>& sums);

} // namespace ft
