#pragma once

#include "Core/Techniques/Synthesis/ScaledExemplar.h"

namespace ft::synthesis
{

/// Reading an exemplar between its pixels softens edges, and so narrows its histogram. This curve
/// for each channel undoes that. It is measured on the exemplar, and never sees the result.
class ToneRestorer
{
public:
  static constexpr int steps = 64;

  /// A table whose entry i is the restored tone for `low` + i / `density`. Two spare entries at the
  /// end let a kernel read four at once.
  struct Curve
  {
    std::array<float, steps + 3> tones{};
    float low = 0;
    float density = 0;
  };

  ToneRestorer(const ScaledExemplar& exemplar, const Execution& execution);

  const Curve& curve(int channel) const { return curves_[channel]; }

private:
  std::array<Curve, 3> curves_;
};

} // namespace ft::synthesis
