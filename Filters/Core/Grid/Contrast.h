#pragma once

#include "Core/Grid/Statistics.h"

namespace ft
{

enum class Contrast
{
  None,
  Stretch,
  Equalize,
  Auto ///< a filter's choice among the others
};

/// Maps a technique's raw values to the ones shown.
class ToneCurve
{
public:
  /// Leaves values as they are.
  ToneCurve() = default;

  /// Stretch is linear and clips half a percent at each end; Equalize flattens the histogram.
  ToneCurve(Contrast contrast, const Histogram& histogram);

  /// Maps every channel. Values that are not finite become `neutral`, or mid-grey under a curve.
  void apply(Raster<float>& values, float neutral, const Execution& execution) const;

private:
  Contrast contrast_ = Contrast::None;
  Range range_;
  /// For Equalize: the share of values below each bin edge.
  std::vector<float> shares_;
};

} // namespace ft
