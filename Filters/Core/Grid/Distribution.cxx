#include "Core/Grid/Distribution.h"

namespace ft
{

Distribution::Distribution(const Raster<float>& values, Execution execution)
  : Distribution([&values](const Visit& visit) { visit(values, values.box()); }, Ranks(),
                 std::move(execution))
{
}

Range Distribution::range() const
{
  Range whole;
  forParts_([&](const Raster<float>& values, const Box& part) {
    whole.include(rangeOf(values, part, execution_));
  });
  return ranks_.combine(whole);
}

Histogram Distribution::counted(Histogram histogram) const
{
  forParts_([&](const Raster<float>& values, const Box& part) {
    histogram.add(values, part, execution_);
  });
  ranks_.sum(histogram.counts());
  return histogram;
}

double Distribution::typicalPeak() const
{
  // One pass serves both statistics, because a streamed image is made anew for each pass.
  Histogram histogram = Histogram::logarithmic();
  Range whole;
  forParts_([&](const Raster<float>& values, const Box& part) {
    histogram.add(values, part, execution_);
    whole.include(rangeOf(values, part, execution_));
  });
  ranks_.sum(histogram.counts());
  const double peak = std::min(histogram.quantile(0.99), ranks_.combine(whole).high);
  return peak > 0 ? peak : 1.0;
}

std::optional<Range> Distribution::bulk(const Range& whole) const
{
  Range within = whole;
  // A spike squeezes all other values into a few bins, so those bins are counted again, finer.
  for (int zoom = 0; zoom < 4; ++zoom)
  {
    const double width = within.high - within.low;
    const Histogram histogram = counted(Histogram(within));
    const Range middle{histogram.quantile(0.01), histogram.quantile(0.99)};
    if (middle.high - middle.low > width / 100)
    {
      return middle;
    }
    within = {std::max(whole.low, middle.low - width / 1000),
              std::min(whole.high, middle.high + width / 1000)};
  }
  return std::nullopt;
}

} // namespace ft
