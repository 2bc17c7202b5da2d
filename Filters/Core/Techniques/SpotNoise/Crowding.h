#pragma once

#include "Core/Techniques/SpotNoise/Spot.h"

namespace ft::spot
{

/// How many spots are placed per pixel, and how strongly each is drawn.
class Crowding
{
public:
  Crowding(const SpotNoiseOptions& options, const Profile& profile)
    : options_(options), profile_(profile), peak_(usual())
  {
    if (options.density == 0 && options.scales)
    {
      peak_ = std::max(peak_, std::min(largestBoost * peak_, 1.0));
    }
  }

  /// The spots per pixel where they have their full size.
  double usual() const
  {
    return options_.density > 0 ? options_.density : suited(sized(options_, 1, 1));
  }
  /// The highest density anywhere. Spots are proposed at this density, and keeps() thins them to
  /// the density that suits their size.
  double peak() const { return peak_; }
  /// Whether a proposed spot is drawn. `rank` is uniform from 0 to 1.
  bool keeps(const Spot& spot, float rank) const
  {
    return spot.gain > 0 && rank * peak_ < densityFor(spot);
  }

  /// The factor on a spot's random weight. To normalize, it gives the sum a variance of 1.
  float gainOf(const Spot& spot) const
  {
    const double variance = std::max(densityFor(spot) * energyOf(profile_, spot), 1e-30);
    return options_.normalize ? static_cast<float>(1 / std::sqrt(variance)) : spot.gain;
  }

private:
  /// Where spots shrink, up to this many times more of them keep the ground covered.
  static constexpr double largestBoost = 64;

  double densityFor(const Spot& spot) const
  {
    return options_.density > 0 ? peak_ : std::min(peak_, suited(spot));
  }

  /// By default about this many spots cover a pixel: enough to leave no gaps, and few enough to
  /// see.
  double suited(const Spot& spot) const
  {
    constexpr double coverage = 12;
    const double area = options_.shape == SpotShape::Cross ? 4 * (spot.along + spot.across)
                                                           : boundsArea(options_.shape, spot);
    return std::min(coverage / area, 2.0);
  }

  const SpotNoiseOptions& options_;
  const Profile& profile_;
  double peak_;
};

} // namespace ft::spot
