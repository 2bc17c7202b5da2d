#include "Core/Grid/Blur.h"

#include <cmath>

namespace ft
{
namespace
{

/// Convolves along one axis, reading zero outside the source. Only that axis of `box` differs from
/// it.
Raster<float> blurAxis(const Raster<float>& source, const Lattice& lattice, const Box& box,
                       int axis, const std::vector<float>& taps, const Execution& execution)
{
  const int radius = static_cast<int>(taps.size() / 2);
  const Index channels = source.channels();
  const Index length = box.size(0) * channels;
  Raster<float> result(box, source.channels());
  execution.forRows(box, [&](int y, int z) {
    std::vector<float> padded(axis == 0 ? length + 2 * channels * radius : 0);
    for (int i = 0; axis == 0 && i < box.size(0) + 2 * radius; ++i)
    {
      const int x = lattice.wrap(0, box.begin[0] - radius + i);
      if (source.box().contains(x, y, z))
      {
        std::copy_n(source.at(x, y, z), channels, &padded[i * channels]);
      }
    }
    float* sum = result.at(box.begin[0], y, z);
    std::fill_n(sum, length, 0.0F);
    for (int tap = 0; tap <= 2 * radius; ++tap)
    {
      Pixel from{box.begin[0], y, z};
      from[axis] = lattice.wrap(axis, from[axis] + tap - radius);
      if (axis != 0 && !source.box().contains(from[0], from[1], from[2]))
      {
        continue;
      }
      const float* row = axis == 0 ? &padded[tap * channels] : source.at(from[0], from[1], from[2]);
      const float weight = taps[tap];
      for (Index i = 0; i < length; ++i)
      {
        sum[i] += weight * row[i];
      }
    }
  });
  return result;
}

} // namespace

int blurRadius(double sigma) { return static_cast<int>(std::ceil(3 * sigma)); }

Raster<float> gaussianBlur(const Raster<float>& source, const Lattice& lattice, const Box& box,
                           double sigma, const Execution& execution)
{
  if (!(sigma > 0.1) || box.empty())
  {
    return source.crop(box);
  }
  const int radius = blurRadius(sigma);
  std::vector<float> taps;
  for (int i = -radius; i <= radius; ++i)
  {
    taps.push_back(static_cast<float>(std::exp(-0.5 * i * i / (sigma * sigma)) / (2.5 * sigma)));
  }

  // A last channel gathers the weight that took part.
  const int channels = source.channels();
  Box part = lattice.halo(box, radius).intersection(source.box());
  Raster<float> sums(part, channels + 1);
  execution.aside().forRows(part, [&](int y, int z) {
    for (int x = part.begin[0]; x < part.end[0]; ++x)
    {
      const float* pixel = source.at(x, y, z);
      float* sum = sums.at(x, y, z);
      const bool known = !std::isnan(pixel[0]);
      for (int c = 0; c < channels; ++c)
      {
        sum[c] = known ? pixel[c] : 0;
      }
      sum[channels] = known ? 1 : 0;
    }
  });
  for (int axis = 0; axis < lattice.dimension(); ++axis)
  {
    part.begin[axis] = box.begin[axis];
    part.end[axis] = box.end[axis];
    sums = blurAxis(sums, lattice, part, axis, taps, execution.step(axis, lattice.dimension()));
  }

  Raster<float> result(box, channels);
  execution.aside().forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; ++x)
    {
      const float* sum = sums.at(x, y, z);
      const bool known = !std::isnan(source(x, y, z));
      for (int c = 0; c < channels; ++c)
      {
        result.at(x, y, z)[c] = known ? sum[c] / sum[channels] : noValue;
      }
    }
  });
  return result;
}

Raster<float> gradient(const Raster<float>& source, int channel, const Lattice& lattice,
                       const Box& box, const Execution& execution)
{
  Raster<float> result(box, lattice.dimension());
  const Index stride = source.channels();
  const Index axes = result.channels();
  const auto neighbour = [&](Pixel p, int axis, int step) {
    p[axis] = lattice.wrap(axis, p[axis] + step);
    return source.box().contains(p[0], p[1], p[2]) ? source.at(p[0], p[1], p[2]) + channel
                                                   : nullptr;
  };
  // Along a run of pixels whose neighbours are runs too, or are all absent.
  const auto differentiate = [&](const Pixel& first, int axis, int count) {
    const float* centres = source.at(first[0], first[1], first[2]) + channel;
    const float* lower = neighbour(first, axis, -1);
    const float* upper = neighbour(first, axis, 1);
    float* slopes = result.at(first[0], first[1], first[2]) + axis;
    for (Index i = 0; i < count; ++i)
    {
      const float centre = centres[i * stride];
      const float before = lower ? lower[i * stride] : noValue;
      const float after = upper ? upper[i * stride] : noValue;
      const float rise =
          (std::isnan(after) ? centre : after) - (std::isnan(before) ? centre : before);
      const float slope = std::isnan(after) || std::isnan(before) ? rise : rise / 2;
      slopes[i * axes] = std::isnan(centre) ? noValue : slope;
    }
  };
  execution.forRows(box, [&](int y, int z) {
    differentiate({box.begin[0], y, z}, 0, 1);
    differentiate({box.end[0] - 1, y, z}, 0, 1);
    if (box.size(0) > 2)
    {
      differentiate({box.begin[0] + 1, y, z}, 0, box.size(0) - 2);
    }
    for (int axis = 1; axis < axes; ++axis)
    {
      differentiate({box.begin[0], y, z}, axis, box.size(0));
    }
  });
  return result;
}

} // namespace ft
