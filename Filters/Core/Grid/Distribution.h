#pragma once

#include "Core/Grid/Statistics.h"
#include "Core/Runtime/Ranks.h"

#include <optional>

namespace ft
{

/// The values of one quantity over a whole lattice, whose parts may lie on other ranks or be made
/// one after another. Every scale that is taken from data, and so every rule on outliers, starts
/// here. All calls are collective.
class Distribution
{
public:
  using Visit = std::function<void(const Raster<float>& values, const Box& part)>;

  /// `forParts(visit)` visits this rank's share of the lattice, as often as it is called.
  Distribution(std::function<void(const Visit&)> forParts, Ranks ranks, Execution execution)
    : forParts_(std::move(forParts)), ranks_(std::move(ranks)), execution_(std::move(execution))
  {
  }
  /// For values that all lie on this rank.
  Distribution(const Raster<float>& values, Execution execution);

  Range range() const;
  /// `histogram` with the values counted into it.
  Histogram counted(Histogram histogram) const;

  /// For sizes, which start at zero: the value that 99% of the positive ones stay under, so that a
  /// singularity does not set the scale. 1 if there are none.
  double typicalPeak() const;
  /// For signed values: the range of the middle 98%, within their `whole` range. Nothing if those
  /// are all alike, for then the few others are what there is to see.
  std::optional<Range> bulk(const Range& whole) const;

private:
  std::function<void(const Visit&)> forParts_;
  Ranks ranks_;
  Execution execution_;
};

} // namespace ft
