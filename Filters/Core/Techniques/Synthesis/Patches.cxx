#include "Core/Techniques/Synthesis/FastLevel.h"

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Synthesis/NodeKernels.h"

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

/// Reading an exemplar between its pixels softens edges, and so narrows its histogram. This curve
/// undoes that for one channel. It is measured on the exemplar, and never sees the result.
class ToneCurve
{
public:
  /// Matches the sorted tones between the pixels to those at them.
  ToneCurve(const std::vector<float>& sharp, const std::vector<float>& soft) : low_(sharp.front())
  {
    const float width = std::max(sharp.back() - low_, 1e-9F) / steps;
    density_ = 1 / width;
    std::array<float, steps + 1> matched{};
    for (int i = 0; i <= steps; ++i)
    {
      const float tone = low_ + width * static_cast<float>(i);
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
      tones_[i] = (above + below) / 2;
    }
  }

  float operator()(float tone) const
  {
    const float position = std::min(std::max((tone - low_) * density_, 0.0F), float{steps});
    const int step = std::min(static_cast<int>(position), steps - 1);
    return mix(tones_[step], tones_[step + 1], position - static_cast<float>(step));
  }

private:
  static constexpr int steps = 64;

  /// Entry i is the restored tone for `low_` + i / `density_`.
  std::array<float, steps + 1> tones_{};
  float low_;
  float density_;
};

} // namespace

Raster<float> blendPatches(const SynthesisJob& job, const NodeGrid& grid,
                           const Execution& execution)
{
  const int channels = job.exemplar.channels();
  std::array<std::array<std::vector<float>, 2>, 3> sorted;
  execution.aside().forItems(Index{2} * channels, 1, [&](int i) {
    sorted[i / 2][i % 2] = sortedTones(job.exemplar, i / 2, static_cast<float>(i % 2));
  });
  std::vector<ToneCurve> curves;
  curves.reserve(channels);
  for (int c = 0; c < channels; ++c)
  {
    curves.emplace_back(sorted[c][0], sorted[c][1]);
  }
  const Box& box = job.box;
  // The even and the odd pixels of a row are blended apart, as half of them have only one link.
  std::array<std::array<LinkSeries, 2>, 2> columns;
  for (int i = 0; i < box.size(0); ++i)
  {
    const auto [left, right] = grid.around(0, box.begin[0] + i);
    columns[i % 2][0].add(left, grid.box());
    columns[i % 2][1].add(right, grid.box());
  }

  Raster<float> tones(box, channels);
  execution.forRows(box, [&](int y, int z) {
    const auto [below, above] = grid.around(1, y);
    const auto [back, front] = grid.around(2, z);
    const Index first = job.steering.field.box().offset(box.begin[0], y, z);
    float* row = tones.at(box.begin[0], y, z);
    for (int parity = 0; parity < 2; ++parity)
    {
      const auto& [left, right] = columns[parity];
      LinkedRows rows;
      addRows(grid.nodes, {&left, &right}, {below, above}, {back, front}, rows);
      Raster<float> sums(Box::ofSize(static_cast<int>(left.index.size()), channels + 1), 1, 0);
      for (const LinkedRow& nodes : rows)
      {
        addPatches(job.exemplar, nodes, sums);
      }
      const float* weights = sums.at(0, channels);
      for (int c = 0; c < channels; ++c)
      {
        const float* sum = sums.at(0, c);
        for (Index i = 0; i < left.count; ++i)
        {
          row[(2 * i + parity) * channels + c] =
              weights[i] > 0 ? curves[c](sum[i] / weights[i]) : job.exemplar.mean()[c];
        }
      }
    }
    for (int i = 0; i < box.size(0); ++i)
    {
      if (!job.steering.field.hasDirection(first + i) ||
          (job.known && !std::isnan((*job.known)(box.begin[0] + i, y, z))))
      {
        std::fill_n(row + Index{i} * channels, channels, noValue);
      }
    }
  });
  return tones;
}

} // namespace ft::synthesis
