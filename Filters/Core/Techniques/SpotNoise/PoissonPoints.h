#pragma once

#include "Core/Techniques/SpotNoise/Weights.h"

#include <optional>

namespace ft::spot
{

/// A Poisson process with a weight at each point. Each square cell of the lattice has its own
/// random numbers, so any region can list its points, and always in the same order.
class PoissonPoints
{
public:
  struct Point
  {
    /// The nearest pixel, which may lie beyond a border, and the offset from it.
    int x, y;
    float offsetX, offsetY;
    float weight;
    /// Uniform in [0, 1), for thinning.
    float rank;
  };

  PoissonPoints(const Lattice& lattice, const SpotNoiseOptions& options, double density)
    : wrapping_(options.circular ? Lattice{lattice.size, {true, true, false}} : lattice),
      weights_(options), random_(options.seed),
      side_(static_cast<int>(std::clamp(std::sqrt(4 / density), 1.0, 1024.0))),
      perCell_(density * side_ * side_), chanceOfNone_(std::exp(-perCell_))
  {
  }

  /// Replaces the points by those that the options' flow has carried into `region`.
  void drift(const SpotNoiseOptions& options, const Box& region, const Execution& execution);

  /// Calls `visit(point)` for the points whose nearest pixels lie in `region`.
  template <class Visit> void forPoints(const Box& region, const Visit& visit) const
  {
    for (int y = region.begin[1]; y < region.end[1] && drifted_; ++y)
    {
      const std::vector<Point>& row = (*drifted_)[y - firstRow_];
      const auto first = std::partition_point(
          row.begin(), row.end(), [&](const Point& point) { return point.x < region.begin[0]; });
      for (auto point = first; point != row.end() && point->x < region.end[0]; ++point)
      {
        visit(*point);
      }
    }
    if (!drifted_)
    {
      forBorn(region, visit);
    }
  }

private:
  /// The same for the points where they are first placed, before any drift.
  template <class Visit> void forBorn(const Box& region, const Visit& visit) const
  {
    const Box reach = wrapping_.clipped(region);
    const int width = wrapping_.size[0];
    const int height = wrapping_.size[1];
    for (int y = floorDivide(reach.begin[1], height) * height; y < reach.end[1]; y += height)
    {
      for (int x = floorDivide(reach.begin[0], width) * width; x < reach.end[0]; x += width)
      {
        forCopy(x, y, reach.intersection({{x, y, 0}, {x + width, y + height, 1}}), visit);
      }
    }
  }

  /// Turns a uniform number from 0 to 1 into the number of points in a cell.
  int countFor(double chance) const
  {
    int count = 0;
    for (double term = chanceOfNone_; chance >= term && count < 64; term *= perCell_ / ++count)
    {
      chance -= term;
    }
    return count;
  }

  /// The points in `part` of the copy of the lattice that starts at (x, y).
  template <class Visit> void forCopy(int x, int y, const Box& part, const Visit& visit) const
  {
    for (int row = (part.begin[1] - y) / side_; y + row * side_ < part.end[1]; ++row)
    {
      for (int column = (part.begin[0] - x) / side_; x + column * side_ < part.end[0]; ++column)
      {
        const Random cell = random_.stream(Index{row} * wrapping_.size[0] + column);
        for (int i = 6 * countFor(cell.uniform(0)); i > 0; i -= 6)
        {
          const int pixelX = x + column * side_ + cell.below(i, side_);
          const int pixelY = y + row * side_ + cell.below(i + 1, side_);
          if (part.contains(pixelX, pixelY))
          {
            visit(Point{pixelX, pixelY, cell.uniform(i + 2) - 0.5F, cell.uniform(i + 3) - 0.5F,
                        weights_(cell.bits(i + 4)), cell.uniform(i + 5)});
          }
        }
      }
    }
  }

  Lattice wrapping_;
  Weights weights_;
  Random random_;
  int side_;
  double perCell_;
  double chanceOfNone_;
  /// The points after drift(): a list for each row from `firstRow_` on, sorted from left to right.
  std::optional<std::vector<std::vector<Point>>> drifted_;
  int firstRow_ = 0;
};

} // namespace ft::spot
