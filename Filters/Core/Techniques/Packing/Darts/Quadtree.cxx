#include "Core/Techniques/Packing/Darts/Quadtree.h"

#include "Core/Techniques/Packing/Metric/MetricKernel.h"

#include <numeric>

namespace ft::packing
{

Quadtree::Quadtree(const PlaneMetric& metric, int seed, const Execution& execution)
  : metric_(metric), draw_{Random(seed), std::ilogb(2 * metric.domain().longerSide() - 1)},
    finest_(std::min(draw_.pixelLevel, 9)), areas_(finest_ + 1)
{
  areas_[finest_].resize(Index{1} << 2 * finest_);
  const Raster<float>& values = metric.grid().values;
  const int columns = values.box().size(0);
  const int width = 1 << (draw_.pixelLevel - finest_);
  const double unitArea = pi * metric.scale() * metric.scale();
  execution.forRanges(Index{1} << finest_, std::max(1, 32 / width), [&](Index begin, Index end) {
    std::vector<double> largest;
    for (auto row = static_cast<int>(begin); row < end; ++row)
    {
      largest.assign((width << finest_) + 1, 0);
      for (int y = row * width; y < std::min((row + 1) * width + 1, values.box().end[1]); ++y)
      {
        includeDeterminants(values.at(0, y), columns, largest.data());
      }
      float* areas = &areas_[finest_][row << finest_];
      for (int cell = 0; cell < 1 << finest_; ++cell)
      {
        const double* first = &largest[Index{cell} * width];
        const double determinant =
            std::accumulate(first + 1, first + width + 1, *first,
                            [](double a, double b) { return std::max(a, b); });
        areas[cell] =
            determinant > 0 ? static_cast<float>(unitArea / std::sqrt(determinant)) : noArea;
      }
    }
  });
  for (int level = finest_ - 1; level >= 0; --level)
  {
    areas_[level].resize(Index{1} << 2 * level);
    for (int row = 0; row < 1 << level; ++row)
    {
      const float* low = &areas_[level + 1][4 * row << level];
      const float* high = low + (2 << level);
      float* areas = &areas_[level][row << level];
      for (Index i = 0; i < 1 << level; ++i)
      {
        areas[i] =
            std::min(std::min(low[2 * i], low[2 * i + 1]), std::min(high[2 * i], high[2 * i + 1]));
      }
    }
  }
}

} // namespace ft::packing
