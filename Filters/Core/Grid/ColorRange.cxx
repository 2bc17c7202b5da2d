#include "Core/Grid/ColorRange.h"

#include <sstream>

namespace ft
{

Range colorRange(const Distribution& values, const Range& whole)
{
  const auto width = [](const Range& range) { return range.high - range.low; };
  Range bulk = values.bulk(whole).value_or(whole);
  double margin = width(bulk) / 4;
  // Where a solver has blown up, the wild values may be several in a hundred.
  if (width(whole) > 20 * width(bulk))
  {
    const Histogram inside = values.counted(Histogram(bulk));
    const Range middle{inside.quantile(0.05), inside.quantile(0.95)};
    if (width(middle) < width(bulk) / 3 && width(middle) > width(bulk) / 100)
    {
      bulk = middle;
      margin = width(middle);
    }
  }
  const Range kept{std::max(whole.low, bulk.low - margin),
                   std::min(whole.high, bulk.high + margin)};
  return width(kept) < 0.75 * width(whole) ? kept : whole;
}

std::string rangeNote(const Range& data, bool held)
{
  std::ostringstream ends;
  ends.precision(4);
  ends << " (data: " << data.low << " to " << data.high << ')';
  // Numbers that changed with time would make an animation's legend flicker.
  return held ? " (fixed range)" : ends.str();
}

} // namespace ft
