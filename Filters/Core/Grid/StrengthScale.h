#pragma once

#include "Core/Grid/Distribution.h"

#include <cmath>

namespace ft
{

/// Turns magnitudes of any dynamic range into strengths from 0 to 1, for the sizes of marks. It is
/// linear, unless most marks would then be too small to compare. In that case it is the power that
/// gives the median a strength of a third.
struct StrengthScale
{
  /// Collective. A `givenPeak` of 0 takes the 99th percentile.
  static StrengthScale of(const Distribution& magnitudes, double givenPeak = 0)
  {
    const Histogram counts = magnitudes.counted(Histogram::logarithmic());
    const double peak = givenPeak > 0 ? givenPeak : counts.quantile(0.99);
    const double median = counts.quantile(0.5);
    return {peak > 0 ? peak : 1,
            median > 0 && 3 * median < peak ? std::log(3.0) / std::log(peak / median) : 1};
  }

  float operator()(float magnitude) const
  {
    const auto share = static_cast<float>(std::min(magnitude / peak, 1.0));
    return exponent == 1 ? share : std::pow(share, static_cast<float>(exponent));
  }

  double peak = 1;
  double exponent = 1;
};

} // namespace ft
