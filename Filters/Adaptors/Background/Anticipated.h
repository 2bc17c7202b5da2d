#pragma once

#include "Core/Engine/FieldFilter.h"

namespace ft
{

/// The result of a filter's next update, which a Twin has made ahead of it.
struct Anticipated
{
  /// Whether it is what the filter would make now.
  bool suits(const FieldFilter& filter, const Request& request) const
  {
    const Frame& frame = filter.planned().frame;
    const bool textured = !outputs.empty() && outputs[0].image;
    return filter.input.region == settings.region &&
           filter.input.resolution == settings.resolution && request.time == time &&
           (!textured || (*outputs[0].image == frame.shownImage() &&
                          request.piece(frame).box == frame.window()));
  }

  FieldFilter::ViewSettings settings{};
  double time = 0;
  Outputs outputs;
};

} // namespace ft
