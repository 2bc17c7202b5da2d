#pragma once

#include "Core/Techniques/SpotNoise/Spot.h"

namespace ft::spot
{

/// The spots per pixel that suit a spot's size.
inline double densityFor(const SpotNoiseOptions& options, const Spot& spot)
{
  const double area = options.shape == SpotShape::Cross ? 4 * (spot.along + spot.across)
                                                        : boundsArea(options.shape, spot);
  return options.density > 0 ? options.density : std::min(options.overlap / area, 2.0);
}

/// How many spots are proposed per pixel, which of them are kept, and how strongly they are drawn.
class Crowding
{
public:
  explicit Crowding(const Job& job) : job_(job), peak_(densityFor(job.options, job.full))
  {
    if (job.options.density == 0 && job.options.scales)
    {
      // Where spots shrink, up to 64 times as many keep the ground covered.
      peak_ = std::max(peak_, std::min(64 * peak_, 1.0));
    }
    fullGain_ = thinnedGain(job.full, 0);
  }

  /// The highest density anywhere, at which spots are proposed.
  double peak() const { return peak_; }

  /// The factor on a proposed spot's random weight. To normalize, it gives the sum a variance of 1.
  /// It is 0 for those that are too many for their size, by their `rank` from 0 to 1.
  float gainOf(const Spot& spot, float rank) const
  {
    return spot.gain == 0 ? 0 : job_.options.scales ? thinnedGain(spot, rank) : fullGain_;
  }
  float fullGain() const { return fullGain_; }

private:
  float thinnedGain(const Spot& spot, float rank) const
  {
    const double density = std::min(peak_, densityFor(job_.options, spot));
    if (rank * peak_ >= density)
    {
      return 0;
    }
    const double variance = std::max(density * energyOf(job_.profile, spot), 1e-30);
    return job_.options.normalize ? static_cast<float>(1 / std::sqrt(variance)) : spot.gain;
  }

  const Job& job_;
  double peak_;
  float fullGain_;
};

} // namespace ft::spot
