#include "Core/Techniques/Synthesis/Operators.h"

#include "Core/Domain/LatticeDomain.h"
#include "Core/Domain/Tracer.h"
#include "Core/Grid/Blur.h"
#include "Core/Grid/Interpolation.h"

namespace ft
{
namespace
{

/// Calls `visit(x, y, z, tone)` for the pixels that have a value.
template <class Visit>
void forTones(Raster<float>& tones, const Execution& execution, const Visit& visit)
{
  const Box& box = tones.box();
  execution.forPixels(box, [&](int x, int y, int z) {
    if (!std::isnan(tones(x, y, z)))
    {
      visit(x, y, z, tones.at(x, y, z));
    }
  });
}

/// Adds the tones along one half of a streamline to `sum`, with weights that fall to zero at
/// `length`. Returns the sum of the weights.
float addAlongFlow(const Raster<float>& tones, const Field& field, const std::vector<Vec3>& line,
                   int length, float* sum)
{
  float total = 0;
  auto weight = static_cast<float>(length);
  for (const Vec3& point : line)
  {
    std::array<float, 3> tone{};
    if (!interpolate(tones, field.lattice, point, tone.data()))
    {
      break;
    }
    for (int c = 0; c < tones.channels(); ++c)
    {
      sum[c] += weight * tone[c];
    }
    total += weight--;
  }
  return total;
}

Raster<float> smoothed(const Raster<float>& tones, const Field& field, int length,
                       const Execution& execution)
{
  Raster<float> result = tones.clone();
  const Box& box = tones.box();
  const LatticeDomain domain(field.lattice);
  execution.forRanges(box.count(), 256, [&](Index begin, Index end) {
    std::vector<Vec3> line;
    for (Index i = begin; i < end; ++i)
    {
      const Pixel pixel = box.pixelAt(i);
      const Vec3 start{1.0 * pixel[0], 1.0 * pixel[1], 1.0 * pixel[2]};
      float* sum = result.begin() + i * tones.channels();
      auto total = static_cast<float>(length + 1);
      std::for_each(sum, sum + tones.channels(), [&](float& tone) { tone *= total; });
      for (const double step : {-1, 1})
      {
        line.clear();
        traceStreamline(domain, field, start, step, length, line);
        total += addAlongFlow(tones, field, line, length, sum);
      }
      std::for_each(sum, sum + tones.channels(), [&](float& tone) { tone /= total; });
    }
  });
  return result;
}

/// Interpolates, by variance, between blurs that double in width.
Raster<float> blurred(const Raster<float>& tones, const Lattice& lattice,
                      const ToneOperators& operators, const Execution& execution)
{
  Raster<float> result = tones.clone();
  const int count = 1 + std::max(0, std::ilogb(2 * operators.largestBlur));
  double narrower = 0;
  for (int i = 0; i < count; ++i)
  {
    const Execution step = execution.step(i, count);
    const double sigma = std::ldexp(operators.largestBlur, i + 1 - count);
    const Raster<float> wide = gaussianBlur(tones, lattice, tones.box(), sigma, step);
    forTones(result, step.aside(), [&](int x, int y, int z, float* tone) {
      const double wanted = operators.blur(x, y, z);
      const auto share = static_cast<float>(std::clamp((wanted * wanted - narrower * narrower) /
                                                           (sigma * sigma - narrower * narrower),
                                                       0.0, 1.0));
      for (int c = 0; c < tones.channels(); ++c)
      {
        tone[c] = mix(tone[c], wide.at(x, y, z)[c], share);
      }
    });
    narrower = sigma;
  }
  return result;
}

void emboss(Raster<float>& tones, const Lattice& lattice, const ToneOperators& operators,
            const Execution& execution)
{
  const Raster<float> slopes = gradient(withChannels(tones.clone(), 1, execution.aside()), 0,
                                        lattice, tones.box(), execution);
  forTones(tones, execution.aside(), [&](int x, int y, int z, float* tone) {
    const float* slope = slopes.at(x, y, z);
    const float lit = operators.pivot + slope[0] - slope[1];
    for (int c = 0; c < tones.channels(); ++c)
    {
      tone[c] = mix(tone[c], lit, operators.emboss(x, y, z));
    }
  });
}

void adjust(Raster<float>& tones, const ToneOperators& operators, const Execution& execution)
{
  if (operators.color.empty() && operators.contrast.empty() && operators.brightness.empty())
  {
    execution.forRanges(tones.size(), 1 << 16, [&](Index begin, Index end) {
      std::transform(tones.begin() + begin, tones.begin() + end, tones.begin() + begin,
                     [](float tone) { return saturate(tone); });
    });
    return;
  }
  forTones(tones, execution, [&](int x, int y, int z, float* tone) {
    const auto amount = [&](const Raster<float>& amounts, float neutral) {
      return amounts.empty() ? neutral : amounts(x, y, z);
    };
    const double share = amount(operators.color, 0);
    const Vec3 tint = operators.color.empty()
                          ? Vec3{1, 1, 1}
                          : (1 - share) * operators.colors[0] + share * operators.colors[1];
    for (int c = 0; c < tones.channels(); ++c)
    {
      const float changed = tone[c] +
                            (amount(operators.contrast, 1) - 1) * (tone[c] - operators.pivot) +
                            amount(operators.brightness, 0);
      tone[c] = static_cast<float>(tint[c] * saturate(changed));
    }
  });
}

} // namespace

int operatorReach(int smoothing, double largestBlur, bool emboss)
{
  return (smoothing > 0 ? smoothing + 1 : 0) + blurRadius(largestBlur) + (emboss ? 1 : 0);
}

Raster<float> applyOperators(Raster<float> tones, const Field& field,
                             const ToneOperators& operators, const Execution& execution)
{
  if (operators.smoothing > 0)
  {
    tones = smoothed(tones, field, operators.smoothing, execution);
  }
  if (!operators.blur.empty() && operators.largestBlur > 0.1)
  {
    tones = blurred(tones, field.lattice, operators, execution.aside());
  }
  if (!operators.emboss.empty())
  {
    emboss(tones, field.lattice, operators, execution.aside());
  }
  if (!operators.color.empty())
  {
    tones = withChannels(std::move(tones), 3, execution.aside());
  }
  adjust(tones, operators, execution.aside());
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
