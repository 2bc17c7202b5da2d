#include "Core/Techniques/Synthesis/ToneRestorer.h"

#include "Core/Runtime/Random.h"

namespace ft::synthesis
{
namespace
{

/// The sorted tones of one channel at some pixels, or anywhere between them and the next.
std::vector<float> sortedTones(const ScaledExemplar& exemplar, int channel, float blend)
{
  const Random random(0);
  const Index pixels = Index{exemplar.size(0)} * exemplar.size(1);
  std::vector<float> tones(4096);
  const auto count = static_cast<Index>(tones.size());
  for (Index i = 0; i < count; ++i)
  {
    const Index pixel =
        pixels <= count ? i * pixels / count : random.below(-i, static_cast<int>(pixels));
    const Index row = pixel / exemplar.size(0);
    tones[i] = exemplar.toneAt(
        static_cast<float>(pixel % exemplar.size(0)) + blend * (random.uniform(2 * i) - 0.5F),
        static_cast<float>(row) + blend * (random.uniform(2 * i + 1) - 0.5F))[channel];
  }
  std::sort(tones.begin(), tones.end());
  return tones;
}

} // namespace

ToneRestorer::ToneRestorer(const ScaledExemplar& exemplar, const Execution& execution)
{
  std::array<std::array<std::vector<float>, 2>, 3> sorted;
  execution.forEach(Index{2} * exemplar.channels(), [&](Index i) {
    sorted[i / 2][i % 2] =
        sortedTones(exemplar, static_cast<int>(i / 2), static_cast<float>(i % 2));
  });
  for (int c = 0; c < exemplar.channels(); ++c)
  {
    const auto& [sharp, soft] = sorted[c];
    const float width = std::max(sharp.back() - sharp.front(), 1e-9F) / steps;
    curves_[c].low = sharp.front();
    curves_[c].density = 1 / width;
    std::array<float, steps + 1> matched{};
    for (int i = 0; i <= steps; ++i)
    {
      const float tone = sharp.front() + width * static_cast<float>(i);
      const auto [first, last] = std::equal_range(soft.begin(), soft.end() - 1, tone);
      matched[i] = sharp[(first - soft.begin() + (last - soft.begin())) / 2];
    }
    // A steeper curve would make the edges of a two-tone exemplar jagged.
    constexpr float steepest = 4;
    for (int i = 0; i <= steps; ++i)
    {
      float above = matched[i];
      float below = matched[i];
      for (int j = 0; j <= steps; ++j)
      {
        const float slack = steepest * width * static_cast<float>(std::abs(i - j));
        above = std::max(above, matched[j] - slack);
        below = std::min(below, matched[j] + slack);
      }
      curves_[c].tones[i] = (above + below) / 2;
    }
  }
}

} // namespace ft::synthesis
