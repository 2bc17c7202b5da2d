#include "Core/Grid/Contrast.h"

#include <cmath>
#include <numeric>

namespace ft
{

ToneCurve::ToneCurve(Contrast contrast, const Histogram& histogram)
  : contrast_(contrast), range_(histogram.range())
{
  // Rounding errors in a constant image are not detail to amplify.
  if (range_.high - range_.low <= 1e-5 * std::abs(range_.high))
  {
    contrast_ = Contrast::Stretch;
    range_ = range_.low >= 0 && range_.high <= 1 ? Range{0, 1} : Range{};
    return;
  }
  if (contrast == Contrast::Stretch)
  {
    constexpr double clipped = 0.005;
    const Range inner{histogram.quantile(clipped), histogram.quantile(1 - clipped)};
    // Sparse marks on a plain ground lie wholly in the tails.
    if (inner.high - inner.low > 1e-3 * (range_.high - range_.low))
    {
      range_ = inner;
    }
    return;
  }
  const std::vector<Index>& counts = histogram.counts();
  const auto total = static_cast<double>(std::accumulate(counts.begin(), counts.end(), Index{0}));
  Index below = 0;
  shares_.push_back(0);
  for (const Index count : counts)
  {
    below += count;
    shares_.push_back(static_cast<float>(static_cast<double>(below) / total));
  }
}

void ToneCurve::apply(Raster<float>& values, float neutral, const Execution& execution) const
{
  const bool flat = range_.empty();
  const auto low = static_cast<float>(range_.low);
  const auto scale = static_cast<float>(std::min(1 / (range_.high - range_.low), 1e38));
  const int bins = static_cast<int>(shares_.size()) - 1;
  execution.forRanges(values.size(), 1 << 16, [&, low, scale](Index begin, Index end) {
    float* const first = values.begin() + begin;
    float* const last = values.begin() + end;
    const auto share = [=](float v) { return std::min(std::max((v - low) * scale, 0.0F), 1.0F); };
    if (contrast_ == Contrast::None)
    {
      std::transform(first, last, first,
                     [neutral](float v) { return std::isfinite(v) ? v : neutral; });
    }
    else if (flat)
    {
      std::fill(first, last, 0.5F);
    }
    else if (contrast_ == Contrast::Stretch)
    {
      std::transform(first, last, first,
                     [=](float v) { return std::isfinite(v) ? share(v) : 0.5F; });
    }
    else
    {
      std::transform(first, last, first, [&](float v) {
        if (!std::isfinite(v))
        {
          return 0.5F;
        }
        const float position = share(v) * static_cast<float>(bins);
        const int bin = std::min(static_cast<int>(position), bins - 1);
        return std::min(1.0F, shares_[bin] + (position - static_cast<float>(bin)) *
                                                 (shares_[bin + 1] - shares_[bin]));
      });
    }
  });
}

} // namespace ft
