#include "Core/Techniques/Synthesis/Operators.h"

#include "Core/Domain/LatticeDomain.h"
#include "Core/Domain/Tracer.h"
#include "Core/Grid/Blur.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Range.h"

namespace ft
{
namespace
{

/// Replaces each channel of the pixels that have a value by `change(tone, x, y, z, channel)`.
template <class Change>
void changeTones(Raster<float>& tones, const Execution& execution, const Change& change)
{
  execution.forPixels(tones.box(), [&](int x, int y, int z) {
    float* tone = tones.at(x, y, z);
    for (int c = 0; c < tones.channels() && !std::isnan(tone[c]); ++c)
    {
      tone[c] = change(tone[c], x, y, z, c);
    }
  });
}

} // namespace

Raster<float> smoothedAlongFlow(const Raster<float>& tones, const Field& field, int length,
                                const Execution& execution)
{
  Raster<float> result = tones.clone();
  const LatticeDomain domain(field.lattice);
  execution.forRanges(tones.box().count(), 256, [&](Index begin, Index end) {
    std::vector<Vec3> line;
    for (Index i = begin; i < end; ++i)
    {
      const Vec3 start = *LatticeDomain::placeAt(tones.box().pixelAt(i));
      // A running mean, whose weights fall from the pixel's own to zero past the line's ends.
      float* mean = result.begin() + i * tones.channels();
      auto total = static_cast<float>(length + 1);
      for (const double step : {-1, 1})
      {
        line.clear();
        traceStreamline(domain, field, start, step, length, line);
        std::array<float, 3> tone{};
        for (std::size_t k = 0;
             k < line.size() && interpolate(tones, field.lattice, line[k], tone.data()); ++k)
        {
          const auto weight = static_cast<float>(length - k);
          total += weight;
          for (int c = 0; c < tones.channels(); ++c)
          {
            mean[c] = mix(mean[c], tone[c], weight / total);
          }
        }
      }
    }
  });
  return result;
}

// It interpolates, by variance, between blurs that double in width.
Raster<float> blurredBy(const Raster<float>& tones, const Lattice& lattice,
                        const Raster<float>& sigmas, double largest, const Execution& execution)
{
  Raster<float> result = tones.clone();
  const int count = 1 + std::max(0, std::ilogb(2 * largest));
  double narrower = 0;
  for (int i = 0; i < count; ++i)
  {
    const Execution step = execution.step(i, count);
    const double sigma = std::ldexp(largest, i + 1 - count);
    const Raster<float> wide = gaussianBlur(tones, lattice, tones.box(), sigma, step);
    const Range variances{narrower * narrower, sigma * sigma};
    changeTones(result, step.aside(), [&](float tone, int x, int y, int z, int c) {
      const double wanted = sigmas(x, y, z);
      return mix(tone, wide.at(x, y, z)[c], static_cast<float>(variances.share(wanted * wanted)));
    });
    narrower = sigma;
  }
  return result;
}

void emboss(Raster<float>& tones, const Lattice& lattice, const Raster<float>& shares, float pivot,
            const Execution& execution)
{
  const Raster<float> slopes = gradient(withChannels(tones.clone(), 1, execution.aside()), 0,
                                        lattice, tones.box(), execution);
  changeTones(tones, execution.aside(), [&](float tone, int x, int y, int z, int) {
    const float* slope = slopes.at(x, y, z);
    return mix(tone, pivot + slope[0] - slope[1], shares(x, y, z));
  });
}

void adjustTones(Raster<float>& tones, const Raster<float>& contrast, float pivot,
                 const Raster<float>& brightness, const Execution& execution)
{
  if (!contrast.empty() || !brightness.empty())
  {
    changeTones(tones, execution.aside(), [&](float tone, int x, int y, int z, int) {
      return tone + (contrast.empty() ? 0 : contrast(x, y, z) - 1) * (tone - pivot) +
             (brightness.empty() ? 0 : brightness(x, y, z));
    });
  }
  execution.forItems(tones.size(), 1 << 16,
                     [values = tones.begin()](Index i) { values[i] = saturate(values[i]); });
}

Raster<float> tinted(Raster<float> tones, const Raster<float>& shares,
                     const std::array<Vec3, 2>& colors, const Execution& execution)
{
  tones = withChannels(std::move(tones), 3, execution.aside());
  changeTones(tones, execution, [&](float tone, int x, int y, int z, int c) {
    const double share = shares(x, y, z);
    return static_cast<float>(((1 - share) * colors[0][c] + share * colors[1][c]) * tone);
  });
  return tones;
}

Raster<float> withChannels(Raster<float> tones, int channels, const Execution& execution)
{
  if (tones.channels() == channels)
  {
    return tones;
  }
  Raster<float> result(tones.box(), channels);
  execution.forItems(tones.box().count(), 1 << 16, [&](Index i) {
    std::fill_n(result.begin() + i * channels, channels,
                luminance(tones.begin() + i * tones.channels(), tones.channels()));
  });
  return result;
}

} // namespace ft
