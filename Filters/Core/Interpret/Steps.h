#pragma once

#include "Core/Interpret/Channels.h"
#include "Core/Runtime/Ranks.h"

#include <set>

/// Tells cell data that has true steps, such as labels or materials, from samples of a smooth
/// field. The former is shown constant across each cell, and the latter is blended.
namespace ft
{

/// The distinct values of a cell array.
class StepCounter
{
public:
  /// A tuple that starts with NaN holds no data.
  void add(const double* tuples, Index count, int components);
  /// Whether no further value can make steps of them.
  bool isSmooth() const { return fractions_ && levels_.size() > mostLevels; }
  /// Collective: whether the values are whole numbers, or far fewer than the cells along one of the
  /// mesh's `dimension` axes. Even a ramp has as many as those.
  bool hasSteps(int dimension, const Ranks& ranks = {}) const;

private:
  static constexpr std::size_t mostLevels = 64;

  std::set<double> levels_;
  bool fractions_ = false;
  Index cells_ = 0;
};

/// Collective: the same for channels of one cell array.
bool hasSteps(const Blocks& blocks, const Channels& channels, int dimension, const Ranks& ranks,
              const Execution& execution);

} // namespace ft
