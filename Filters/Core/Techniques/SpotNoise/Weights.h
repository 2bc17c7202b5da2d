#pragma once

#include "Core/Runtime/Random.h"
#include "Core/Techniques/SpotNoise/SpotNoise.h"

namespace ft::spot
{

/// The lattice on which the noise lies, which has none beyond the borders that do not wrap.
inline Lattice noiseLattice(const Lattice& lattice, SpotBorders borders)
{
  return borders == SpotBorders::Circular ? Lattice{lattice.size, {true, true, false}} : lattice;
}

/// The random weights of spots, or of pixels.
class Weights
{
public:
  explicit Weights(const SpotNoiseOptions& options);

  float mean() const { return mean_; }
  float deviation() const { return deviation_; }
  /// No weight has a larger absolute value.
  float bound() const { return std::abs(mean_) + cutoff * deviation_; }

  float operator()(std::uint64_t randomBits) const
  {
    return mean_ + deviation_ * quantiles_[randomBits % levels];
  }

  /// The noise at `count` pixels from (x, y), which may lie beyond the lattice.
  void fillRow(const Lattice& lattice, int x, int y, int count, float* row) const;

private:
  static constexpr int levelBits = 16;
  static constexpr int levels = 1 << levelBits;
  static constexpr float cutoff = 4.5F;

  /// Equally likely values, of mean 0 and variance 1.
  const float* quantiles_;
  float mean_;
  float deviation_;
  SpotBorders borders_;
  Random random_;
};

} // namespace ft::spot
