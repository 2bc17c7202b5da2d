#pragma once

#include "Core/Field/Random.h"
#include "Core/Packing/MetricField.h"

namespace ft::packing
{

constexpr int deepestLevel = 30;

struct Cell
{
  Cell child(unsigned which) const
  {
    return {2 * x + (which & 1), 2 * y + (which >> 1), level + 1};
  }

  std::uint32_t x = 0;
  std::uint32_t y = 0;
  int level = 0;
};

struct Candidate
{
  double x = 0;
  double y = 0;
  /// Its place in the order of throwing, as the number of earlier candidates per unit area.
  double rank = 0;
};

struct Dart
{
  /// `metric` is the one at the candidate's place.
  Dart(const Candidate& candidate, const Metric& metric)
    : ellipse(candidate.x, candidate.y, metric), turn(candidate.rank)
  {
    ellipse.arrival = static_cast<float>(candidate.rank * ellipse.area());
  }

  Ellipse ellipse;
  double turn;
};

/// The quadtree of candidates, over a square whose side is a power of two.
class Quadtree
{
public:
  Quadtree(const MetricField& metric, int seed, const Execution& execution)
    : metric_(metric), random_(seed)
  {
    const Domain& domain = metric.domain();
    const int pixelLevel = std::ilogb(2 * std::max(domain.size[0], domain.size[1]) - 1);
    for (int level = 0; level <= deepestLevel; ++level)
    {
      sides_[level] = std::ldexp(1.0, pixelLevel - level);
    }
    findSmallestAreas(std::min(pixelLevel, 9), execution);
  }

  const MetricField& metric() const { return metric_; }
  double side(const Cell& cell) const { return sides_[cell.level]; }

  Candidate candidate(const Cell& cell) const
  {
    const std::uint64_t bits =
        random_.bits((Index{1} << 2 * cell.level) + (Index{cell.y} << cell.level) + cell.x);
    const auto share = [&](int shift) {
      return static_cast<int>(bits >> shift & 0x1FFFFF) * 0x1p-21;
    };
    const double width = side(cell);
    return {(cell.x + share(0)) * width, (cell.y + share(21)) * width,
            (1.0 / 3 + share(42)) / (width * width)};
  }

  /// The area of the smallest ellipse in or near a cell; infinite if it holds none.
  double smallestArea(const Cell& cell) const
  {
    if (cell.x * side(cell) >= metric_.domain().size[0] ||
        cell.y * side(cell) >= metric_.domain().size[1])
    {
      return none;
    }
    return areaEntry(cell);
  }

  /// Starts to load what is needed to try a cell's candidate and its children.
  FT_PREFETCHES void prefetch(const Cell& cell, const Candidate& candidate) const
  {
    metric_.prefetch(candidate.x, candidate.y);
    ft::prefetch(&areaEntry(cell.child(0)));
    ft::prefetch(&areaEntry(cell.child(3)));
  }

  bool hasEllipse(const Candidate& candidate) const
  {
    return candidate.x < metric_.domain().size[0] && candidate.y < metric_.domain().size[1] &&
           metric_.holds(candidate.x, candidate.y);
  }

private:
  static constexpr float none = std::numeric_limits<float>::infinity();

  const float& areaEntry(const Cell& cell) const
  {
    const int level = std::min(cell.level, static_cast<int>(areas_.size()) - 1);
    const int up = cell.level - level;
    return areas_[level][((cell.y >> up) << level) + (cell.x >> up)];
  }

  void findSmallestAreas(int finest, const Execution& execution)
  {
    const Raster<float>& values = metric_.grid().values;
    const auto width = static_cast<int>(sides_[finest]);
    areas_.resize(finest + 1);
    areas_[finest].resize(Index{1} << 2 * finest);
    execution.forRanges(Index{1} << finest, std::max(1, 32 / width), [&](Index begin, Index end) {
      for (Index cell = begin << finest; cell < end << finest; ++cell)
      {
        const int left = static_cast<int>(cell & ((1 << finest) - 1)) * width;
        const int bottom = static_cast<int>(cell >> finest) * width;
        double largest = 0;
        for (int y = bottom; y < std::min(bottom + width + 1, values.box().end[1]); ++y)
        {
          for (int x = left; x < std::min(left + width + 1, values.box().end[0]); ++x)
          {
            const float* g = values.at(x, y);
            largest = std::max(largest, Metric{g[0], g[1], g[2]}.determinant());
          }
        }
        const double area = pi * metric_.scale() * metric_.scale();
        areas_[finest][cell] = largest > 0 ? static_cast<float>(area / std::sqrt(largest)) : none;
      }
    });
    for (int level = finest - 1; level >= 0; --level)
    {
      areas_[level].resize(Index{1} << 2 * level);
      for (int cell = 0; cell < 1 << 2 * level; ++cell)
      {
        const float* low = &areas_[level + 1][4 * cell - 2 * (cell & ((1 << level) - 1))];
        const float* high = low + (2 << level);
        areas_[level][cell] = std::min({low[0], low[1], high[0], high[1]});
      }
    }
  }

  const MetricField& metric_;
  Random random_;
  std::array<double, deepestLevel + 1> sides_{};
  std::vector<std::vector<float>> areas_;
};

} // namespace ft::packing
