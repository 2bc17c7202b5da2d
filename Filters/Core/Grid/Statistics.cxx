#include "Core/Grid/Statistics.h"

#include "Core/Grid/RowKernels.h"

#include <cmath>
#include <cstring>
#include <numeric>

namespace ft
{
namespace
{

/// A logarithmic bin is the upper half of a float's bits.
constexpr int logarithmicShift = 16;
constexpr int logarithmicBins = 0x7F80;

/// Calls `fold(values, count, result)` on the rows of `box`; returns one Result per worker.
template <class Result, class Fold>
std::vector<Result> foldRows(const Raster<float>& values, const Box& box, const Result& initial,
                             const Execution& execution, const Fold& fold)
{
  std::vector<Result> results(execution.workers(), initial);
  const Index rowsPerTask = 1 + 65536 / std::max(1, box.size(0));
  execution.forEachWith(results, box.empty() ? 0 : (box.rows() + rowsPerTask - 1) / rowsPerTask,
                        [&](Index task, Result& result) {
                          for (Index row = task * rowsPerTask;
                               row < std::min(box.rows(), (task + 1) * rowsPerTask); ++row)
                          {
                            fold(values.at(box.begin[0],
                                           box.begin[1] + static_cast<int>(row % box.size(1)),
                                           box.begin[2] + static_cast<int>(row / box.size(1))),
                                 Index{box.size(0)} * values.channels(), result);
                          }
                        });
  return results;
}

} // namespace

Range rangeOf(const Raster<float>& values, const Box& box, const Execution& execution)
{
  Range whole;
  for (const Range& part : foldRows(values, box, Range{}, execution, includeFinite))
  {
    whole.include(part);
  }
  return whole;
}

Histogram::Histogram(const Range& range)
  : range_(range.empty() ? Range{0, 0} : range), counts_(linearBins)
{
}

Histogram Histogram::logarithmic()
{
  Histogram histogram(Range{0, std::numeric_limits<float>::max()});
  histogram.logarithmic_ = true;
  histogram.counts_.resize(logarithmicBins);
  return histogram;
}

void Histogram::add(const Raster<float>& values, const Box& box, const Execution& execution)
{
  const double low = range_.low;
  const double scale = range_.high > low ? linearBins / (range_.high - low) : 0;
  const auto fold = [&, low, scale](const float* row, Index count, std::vector<Index>& counts) {
    for (Index i = 0; i < count && logarithmic_; ++i)
    {
      std::uint32_t bits = 0;
      std::memcpy(&bits, row + i, sizeof bits);
      if (bits != 0 && bits >> logarithmicShift < logarithmicBins)
      {
        ++counts[bits >> logarithmicShift];
      }
    }
    countInBins(row, logarithmic_ ? 0 : count, low, scale, linearBins, counts.data());
  };
  for (const auto& part :
       foldRows(values, box, std::vector<Index>(counts_.size()), execution, fold))
  {
    std::transform(part.begin(), part.end(), counts_.begin(), counts_.begin(), std::plus<>());
  }
}

double Histogram::edge(Index bin) const
{
  if (!logarithmic_)
  {
    return range_.low + (range_.high - range_.low) * static_cast<double>(bin) / linearBins;
  }
  const auto bits = static_cast<std::uint32_t>(bin) << logarithmicShift;
  float value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return std::min<double>(value, range_.high);
}

double Histogram::quantile(double share) const
{
  double rest =
      share * static_cast<double>(std::accumulate(counts_.begin(), counts_.end(), Index{0}));
  for (Index bin = 0; bin < static_cast<Index>(counts_.size()); ++bin)
  {
    const auto count = static_cast<double>(counts_[bin]);
    if (count > 0 && rest <= count)
    {
      return edge(bin) + (edge(bin + 1) - edge(bin)) * rest / count;
    }
    rest -= count;
  }
  return 0;
}

} // namespace ft
