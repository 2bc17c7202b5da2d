#pragma once

#include "Core/Synthesis/ScaledExemplar.h"

namespace ft::synthesis
{

/// Reading an exemplar between its pixels softens edges, and so narrows its histogram. This curve
/// for each channel undoes that. It is measured on the exemplar, and never sees the result.
class ToneRestorer
{
public:
  explicit ToneRestorer(const ScaledExemplar& exemplar);

  float operator()(int channel, float tone) const
  {
    const float position =
        std::clamp((tone - low_[channel]) * density_[channel], 0.0F, 1.0F * steps);
    const int step = std::min(static_cast<int>(position), steps - 1);
    const float* curve = &curves_[channel][step];
    return mix(curve[0], curve[1], position - static_cast<float>(step));
  }

private:
  static constexpr int steps = 64;
  std::array<std::array<float, steps + 1>, 3> curves_{};
  std::array<float, 3> low_{};
  std::array<float, 3> density_{};
};

} // namespace ft::synthesis
