#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"
#include "Core/Runtime/Range.h"

#include <vector>

namespace ft
{

/// The range of the finite values in `box`, all channels together.
Range rangeOf(const Raster<float>& values, const Box& box, const Execution& execution);

/// Counts of finite values. Being integers, they add up to the same whole from any set of pieces.
class Histogram
{
public:
  static constexpr int linearBins = 8192;

  /// Equal bins over `range`.
  explicit Histogram(const Range& range);

  /// Bins that are about 1% wide, for positive values of any size. Others are not counted.
  static Histogram logarithmic();

  void add(const Raster<float>& values, const Box& box, const Execution& execution);

  /// The value that `share` of the counted ones lie below; 0 if none was counted.
  double quantile(double share) const;

  /// For adding the counts of other pieces.
  std::vector<Index>& counts() { return counts_; }
  const std::vector<Index>& counts() const { return counts_; }
  const Range& range() const { return range_; }

private:
  double edge(Index bin) const;

  Range range_;
  bool logarithmic_ = false;
  std::vector<Index> counts_;
};

} // namespace ft
