#pragma once

#include "Core/Engine/Request.h"

#include <set>

namespace ft
{

/// The mean time from one step to the next.
double meanStep(const Request& request);
/// Whether the field has several steps at different times.
bool isSeries(const Request& request);

/// Which time steps a moving frame depends on, given those that are known to hold no data.
class Timeline
{
public:
  /// Steps without data are bridged if no more than this many follow each other.
  static constexpr int longestGap = 4;

  struct Span
  {
    /// The earliest step that pathlines reach back to.
    int first;
    /// The steps that the frame's time lies between. They are the same if it needs only one.
    int before;
    int after;
  };

  /// For things that live as long as `life` mean steps.
  Span spanOf(const Request& request, int life) const;

  std::set<int> gaps;
};

} // namespace ft
