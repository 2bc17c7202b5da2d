#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft::spot
{
namespace
{

/// Noise is summed as integers, and its largest value becomes this one. A span of the widest spot
/// then sums to less than 2^31.
constexpr float largestInteger = 1 << 20;

/// For each pixel, the sum of the noise to its left in its row, in multiples of `unit`.
Raster<std::int32_t> prefixSums(const Job& job, const Box& box, float unit,
                                const Execution& execution)
{
  const Weights weights(job.options);
  const double perUnit = 1.0 / unit;
  Raster<std::int32_t> prefixes(box);
  const Raster<float> carried = job.options.flow
                                    ? whiteSpotNoise(job.field.lattice, box, job.options, execution)
                                    : Raster<float>();
  (carried.empty() ? execution : execution.aside()).forRows(box, [&](int y, int) {
    std::vector<float> noise(box.size(0));
    if (carried.empty())
    {
      weights.fillRow(job.field.lattice, box.begin[0], y, box.size(0), noise.data());
    }
    else
    {
      std::copy_n(carried.at(box.begin[0], y), box.size(0), noise.data());
    }
    std::int32_t* row = prefixes.at(box.begin[0], y);
    std::transform(noise.begin(), noise.end(), row,
                   [=](float value) { return static_cast<std::int32_t>(value * perUnit); });
    std::uint32_t sum = 0;
    for (std::int32_t* pixel = row; pixel != row + noise.size(); ++pixel)
    {
      sum += std::exchange(*pixel, static_cast<std::int32_t>(sum));
    }
  });
  return prefixes;
}

void chooseSpots(const Job& job, PixelRun& run)
{
  for (int i = 0; i < run.count + wrapIndex(-run.count, lanes); ++i)
  {
    const Spot spot = job.spotAt(run.x + std::min(i, run.count - 1), run.y);
    run.along[i] = spot.along;
    run.across[i] = spot.across;
    run.gain[i] = spot.gain;
    run.cosine[i] = spot.cosine;
    run.sine[i] = spot.sine;
  }
}

void finish(const PixelRun& run, bool normalize, float unit, float* pixels)
{
  for (int i = 0; i < run.count; ++i)
  {
    const float normalizing = 1 / std::sqrt(std::max(run.energy[i], 1e-30F));
    const float value = unit * run.sum[i] * (normalize ? normalizing : run.gain[i]);
    pixels[i] = run.gain[i] > 0 ? value : noValue;
  }
}

/// `sum(run)` reads about `taps` pixels per spot, at worst, and gives multiples of `unit`.
template <class Sum>
void sumRuns(const Job& job, double taps, float unit, Raster<float>& image,
             const Execution& execution, const Sum& sum)
{
  const auto pixelsPerTask = static_cast<Index>(std::clamp(2e6 / taps, 1.0 * lanes, 8192.0));
  const int length =
      static_cast<int>(std::min<Index>(pixelsPerTask / lanes * lanes, PixelRun::capacity));
  const Box& box = job.box;
  const Index runsPerRow = (box.size(0) + length - 1) / length;
  execution.forRanges(runsPerRow * box.rows(), pixelsPerTask / length, [&](Index begin, Index end) {
    PixelRun run;
    for (Index index = begin; index < end; ++index)
    {
      run.x = box.begin[0] + static_cast<int>(index % runsPerRow) * length;
      run.y = box.begin[1] + static_cast<int>(index / runsPerRow);
      run.count = std::min(length, box.end[0] - run.x);
      chooseSpots(job, run);
      sum(run);
      finish(run, job.options.normalize, unit, image.at(run.x, run.y));
    }
  });
}

} // namespace

Raster<float> convolve(const Job& job, const Execution& execution)
{
  const SpotNoiseOptions& options = job.options;
  const int reach = reachOf(options, job.full);
  const Box noiseBox = padded(job.box.grown(reach, 2));
  requireMemory(4.0 * static_cast<double>(noiseBox.count() + job.box.count()),
                "Resolution or Size");
  Phases phases(execution, 2);
  const Execution drawing = phases.next("Making the noise");
  const Execution summing = phases.next("Convolving");
  // Allocated before the noise, which then leaves no hole in the heap.
  Raster<float> image(job.box);
  if (options.shape == SpotShape::Ellipse || options.shape == SpotShape::Rectangle)
  {
    const float unit = std::max(Weights(options).bound(), 1e-30F) / largestInteger;
    const Raster<std::int32_t> prefixes = prefixSums(job, noiseBox, unit, drawing);
    sumRuns(job, 8.0 * reach, unit, image, summing,
            [&](PixelRun& run) { sumSpans(prefixes, options.shape, run); });
  }
  else
  {
    const Raster<float> noise = whiteSpotNoise(job.field.lattice, noiseBox, options, drawing);
    sumRuns(job, 4.0 * reach * reach, 1, image, summing,
            [&](PixelRun& run) { sumWeighted(noise, job.profile, run); });
  }
  return image;
}

} // namespace ft::spot
