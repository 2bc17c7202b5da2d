#pragma once

#include "Core/Techniques/Convolution/VectorKernels.h"

namespace ft::lic
{

/// Convolves a batch of streamlines at a cost per sample that does not grow with the length.
///
/// The kernel is taken as a staircase, whose integral against the samples is a few weighted lookups
/// in their running sum. That is exact for a box.
class LineFilter
{
public:
  explicit LineFilter(const Pass& pass);

  /// The rows that the filter reads on each side.
  int radius() const { return radius_; }

  /// Fills the batch's sums in rows `first` to `last`, and turns its samples into running sums.
  void apply(const Window& window, int first, int last, LineBatch& batch) const;

private:
  void applyVarying(const Window& window, int first, int last, LineBatch& batch) const;

  int channels_;
  int radius_;
  /// The lookups to make when all streamlines have one length.
  std::vector<Tap> taps_;
  /// The staircase, from which lookups are worked out when lengths vary.
  std::vector<Kernel::Edge> edges_;
};

} // namespace ft::lic
