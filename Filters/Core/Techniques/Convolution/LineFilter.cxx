#include "Core/Techniques/Convolution/LineFilter.h"

namespace ft::lic
{

LineFilter::LineFilter(const Pass& pass)
  : channels_(pass.texture.channels()), radius_(static_cast<int>(pass.options.length) + 3)
{
  const double length = std::max(pass.options.length, 0.5);
  // On a border between samples, an edge needs one lookup instead of two.
  edges_ = pass.kernel.staircase(pass.options.fullLengthMagnitude > 0 ? 0 : length);
  for (const Kernel::Edge& edge : edges_)
  {
    const double row = edge.t * length + 0.5;
    const double below = std::floor(row + 1e-3);
    const double share = row - below < 1e-3 ? 0 : row - below;
    taps_.push_back(
        {static_cast<int>(below), static_cast<float>(edge.drop / length * (1 - share))});
    if (share > 0)
    {
      taps_.push_back(
          {static_cast<int>(below) + 1, static_cast<float>(edge.drop / length * share)});
    }
  }
}

void LineFilter::apply(const Window& window, int first, int last, LineBatch& batch) const
{
  const auto row = [](std::vector<float>& values, int index) {
    return values.data() + Index{index} * lanes;
  };
  const int begin = first - radius_;
  const int end = last + radius_ + 1;
  for (int c = 0; c <= channels_; ++c)
  {
    std::vector<float>& samples = batch.samples[c];
    std::fill(row(samples, begin), row(samples, std::max(begin, batch.firstRow)), 0.0F);
    std::fill(row(samples, std::min(end, batch.lastRow + 1)), row(samples, end), 0.0F);
    accumulateRows(row(samples, begin), end - begin);
    if (window.lengths.empty())
    {
      applyTaps(row(samples, first), taps_, last + 1 - first, row(batch.sums[c], first));
    }
  }
  if (!window.lengths.empty())
  {
    applyVarying(window, first, last, batch);
  }
}

void LineFilter::applyVarying(const Window& window, int first, int last, LineBatch& batch) const
{
  const std::vector<float>& ones = batch.samples[channels_];
  for (Index at = Index{first} * lanes; at < Index{last + 1} * lanes; ++at)
  {
    if (ones[at + lanes] == ones[at])
    {
      continue;
    }
    Pixel nearest = window.box.begin;
    for (int axis = 0; axis < (window.directionZ.empty() ? 2 : 3); ++axis)
    {
      nearest[axis] += static_cast<int>(std::lrint(batch.position[axis][at]));
    }
    const float length =
        std::max(0.5F, window.lengths[window.offset(nearest[0], nearest[1], nearest[2])]);
    std::array<float, 4> sums{};
    for (const Kernel::Edge& edge : edges_)
    {
      // Counted from the start of the filter, the row is positive and truncation rounds it down.
      const float row = edge.t * length + 0.5F + static_cast<float>(radius_);
      const int below = static_cast<int>(row);
      const float share = row - static_cast<float>(below);
      for (int c = 0; c <= channels_; ++c)
      {
        const float* running = &batch.samples[c][at + Index{below - radius_} * lanes];
        sums[c] +=
            edge.drop * (running[0] - batch.samples[c][at] + share * (running[lanes] - running[0]));
      }
    }
    for (int c = 0; c <= channels_; ++c)
    {
      batch.sums[c][at] = sums[c] / length;
    }
  }
}

} // namespace ft::lic
