#include "Core/Techniques/Synthesis/Mixing.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Rasterizer.h"
#include "Core/Techniques/Synthesis/Operators.h"

namespace ft
{
namespace
{

/// One set of strands at a pixel.
struct Crossing
{
  Crossing(float guide, float width)
    : wave(std::isnan(guide) ? 0 : std::clamp(2 * guide - 1, -1.0F, 1.0F)),
      offset(std::acos(std::abs(wave)) / (width * static_cast<float>(pi) / 2))
  {
  }

  float coverage() const { return saturate(4 * (1 - offset)); }
  /// How much this strand darkens what lies under or beside it.
  float shadow() const { return 0.6F * saturate((1.5F - offset) / 0.6F); }

  /// Positive on odd strands and negative on even ones.
  float wave;
  /// From the middle of the nearest strand; 1 at its edge.
  float offset;
};

} // namespace

void overlay(Raster<float>& tones, Raster<float> top, const Coverage& coverage,
             const std::array<float, 2>& pivots, const Execution& execution)
{
  const int channels = std::max(tones.channels(), top.channels());
  tones = withChannels(std::move(tones), channels, execution.aside());
  top = withChannels(std::move(top), channels, execution.aside());
  const Box& box = tones.box();
  execution.forPixels(box, [&](int x, int y, int z) {
    const float share = coverage(x, y, z);
    const float rest = 1 - share;
    const float pivot = rest * pivots[0] + share * pivots[1];
    const float gain = 1 / std::sqrt(rest * rest + share * share);
    float* tone = tones.at(x, y, z);
    for (int c = 0; c < channels && share > 0; ++c)
    {
      const float mixed = rest * tone[c] + share * top.at(x, y, z)[c];
      tone[c] = saturate(mixed + (gain - 1) * (mixed - pivot));
    }
  });
}

Raster<float> discsAround(const std::vector<CriticalPoint>& points, CriticalType type,
                          double radius, const Box& box, const Execution& execution)
{
  Raster<float> coverage(box, 1, 0);
  execution.forRows(box, [&](int y, int) {
    std::vector<double> nearest(box.size(0), radius);
    for (const CriticalPoint& point : points)
    {
      forDiscInRow(point.position, radius, box, y, 0, [&](int x, double distance) {
        if (distance < nearest[x - box.begin[0]])
        {
          nearest[x - box.begin[0]] = distance;
          coverage(x, y) =
              point.type == type ? saturate(static_cast<float>(radius - distance) / 2) : 0;
        }
      });
    }
  });
  return coverage;
}

Raster<float> strandGuide(double spacing)
{
  const auto side = static_cast<int>(std::lround(4 * spacing));
  Raster<float> guide(Box::ofSize(side, side));
  for (int y = 0; y < side; ++y)
  {
    std::fill_n(guide.at(0, y), side, static_cast<float>(0.5 + 0.5 * std::cos(4 * pi * y / side)));
  }
  return guide;
}

Raster<float> interweave(const std::array<Strands, 2>& strands, double width,
                         const Execution& execution)
{
  const Box& box = strands[0].guide.box();
  Raster<float> colors(box, 3);
  execution.forItems(box.count(), 1 << 14, [&](Index i) {
    const std::array<Crossing, 2> sets{
        Crossing(strands[0].guide.begin()[i], static_cast<float>(width)),
        Crossing(strands[1].guide.begin()[i], static_cast<float>(width))};
    const int upper = sets[0].wave * sets[1].wave >= 0 ? 0 : 1;
    Vec3 color{0.06, 0.06, 0.07};
    for (const int set : {1 - upper, upper})
    {
      const Raster<float>& tones = strands[set].tones;
      const float* tone = tones.begin() + i * tones.channels();
      const Crossing& here = sets[set];
      const float light =
          (1 - 0.35F * here.offset * here.offset) * (set == upper ? 1 : 1 - sets[upper].shadow());
      for (int c = 0; c < 3 && !std::isnan(tone[0]); ++c)
      {
        const double dyed =
            tones.channels() == 3 ? tone[c] : strands[set].color[c] * (0.7 + 0.3 * tone[0]);
        color[c] += here.coverage() * (light * dyed - color[c]);
      }
    }
    for (int c = 0; c < 3; ++c)
    {
      colors.begin()[3 * i + c] = static_cast<float>(color[c]);
    }
  });
  return colors;
}

} // namespace ft
