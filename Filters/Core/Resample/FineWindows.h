#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Resample/MeasuredInput.h"

namespace ft
{

/// A part of a plane whose cells are finer than its pixels, with a frame that resolves them.
struct FineWindow
{
  /// Whether a position on the plane's own lattice is in the part. Parts do not overlap.
  bool holds(const Vec3& position) const
  {
    return position.x >= pixels.begin[0] && position.x < pixels.end[0] &&
           position.y >= pixels.begin[1] && position.y < pixels.end[1];
  }

  Box pixels;
  /// The finer frame, which reaches a little beyond those pixels.
  Frame frame;
};

/// Collective. Together the frames have at most 16 million pixels.
std::vector<FineWindow> fineWindows(const MeasuredInput& input, const Frame& frame,
                                    const Ranks& ranks, const Execution& execution);

} // namespace ft
