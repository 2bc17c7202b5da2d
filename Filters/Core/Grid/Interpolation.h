#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"

namespace ft
{

/// Clamps to [0, 1]. NaN stays NaN.
inline float saturate(float value) { return std::min(std::max(value, 0.0F), 1.0F); }

/// Runs from `from` at a share of 0 to `to` at a share of 1.
inline float mix(float from, float to, float share) { return from + share * (to - from); }

/// Rises from 0 to 1 as `t` does, and is level at both ends and beyond them.
inline double smoothStep(double t)
{
  t = std::clamp(t, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

/// Interpolates at (s, t) in a cell of a picture without holes. `below` and `above` point at the
/// left corners, and the right ones lie `right` values after them.
inline float bilinear(const float* below, const float* above, Index right, float s, float t)
{
  return mix(mix(below[0], below[right], s), mix(above[0], above[right], s), t);
}

/// Calls `visit(x, y, z, weight)` for the pixels that interpolate linearly at a finite `position`.
/// Periodic axes wrap, other borders repeat, and pixels outside `available` are left out.
template <class Visit>
void forCorners(const Lattice& lattice, const Box& available, const Vec3& position,
                const Visit& visit)
{
  std::array<std::array<int, 2>, 3> index{};
  std::array<std::array<double, 2>, 3> weight{{{1, 0}, {1, 0}, {1, 0}}};
  for (int axis = 0; axis < lattice.dimension(); ++axis)
  {
    const double below = std::floor(position[axis]);
    const int first = static_cast<int>(std::clamp(below, -1e9, 1e9));
    index[axis] = {lattice.wrapOrClamp(axis, first), lattice.wrapOrClamp(axis, first + 1)};
    weight[axis] = {1 - (position[axis] - below), position[axis] - below};
  }
  for (int corner = 0; corner < 1 << lattice.dimension(); ++corner)
  {
    const int i = corner & 1;
    const int j = (corner >> 1) & 1;
    const int k = corner >> 2;
    const double w = weight[0][i] * weight[1][j] * weight[2][k];
    if (w > 0 && available.contains(index[0][i], index[1][j], index[2][k]))
    {
      visit(index[0][i], index[1][j], index[2][k], w);
    }
  }
}

/// Interpolates every channel into `result`, from those neighbours that have a value.
/// Returns false, and gives noValue, if none has.
inline bool interpolate(const Raster<float>& raster, const Lattice& lattice, const Vec3& position,
                        float* result)
{
  const int channels = raster.channels();
  std::fill_n(result, channels, 0.0F);
  float total = 0;
  forCorners(lattice, raster.box(), position, [&](int x, int y, int z, double weight) {
    const float* pixel = raster.at(x, y, z);
    if (!std::isnan(pixel[0]))
    {
      total += static_cast<float>(weight);
      for (int c = 0; c < channels; ++c)
      {
        result[c] += static_cast<float>(weight) * pixel[c];
      }
    }
  });
  for (int c = 0; c < channels; ++c)
  {
    // Rounding can carry a mean of the largest floats past them.
    constexpr float largest = std::numeric_limits<float>::max();
    result[c] = total > 0 ? std::clamp(result[c] / total, -largest, largest) : noValue;
  }
  return total > 0;
}

} // namespace ft
