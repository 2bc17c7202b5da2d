#pragma once

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Metric/PlaneMetric.h"

namespace ft::packing
{

constexpr int deepestLevel = 30;

/// A square of the quadtree, by its column and row among the squares of its level. Level 0 is the
/// root.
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

/// A candidate with the ellipse that the metric has at its place.
struct Dart
{
  /// `rank` is the Candidate's.
  Dart(const Ellipse& found, double rank) : ellipse(found), turn(rank)
  {
    ellipse.arrival = static_cast<float>(rank * ellipse.area());
  }

  Ellipse ellipse;
  /// Of two darts that overlap, the one with the lower turn is tried first.
  double turn;
};

/// Gives each cell its candidate. It has no branch, so that loops over cells
/// become vector code.
struct CandidateDraw
{
  static double powerOfTwo(int exponent)
  {
    const std::uint64_t bits = static_cast<std::uint64_t>(1023 + exponent) << 52;
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

  double side(const Cell& cell) const { return powerOfTwo(pixelLevel - cell.level); }

  Candidate candidate(const Cell& cell) const
  {
    const std::uint32_t across = 1U << cell.level;
    const std::uint64_t bits = random.bits(Index{across + cell.y} * across + cell.x);
    const auto share = [&](int shift) {
      return static_cast<int>(bits >> shift & 0x1FFFFF) * 0x1p-21;
    };
    const double width = side(cell);
    return {(static_cast<int>(cell.x) + share(0)) * width,
            (static_cast<int>(cell.y) + share(21)) * width,
            (1.0 / 3 + share(42)) * powerOfTwo(2 * (cell.level - pixelLevel))};
  }

  Random random;
  /// The level whose cells are one pixel wide.
  int pixelLevel;
};

/// The quadtree of candidates, over a square whose side is a power of two.
class Quadtree
{
public:
  Quadtree(const PlaneMetric& metric, int seed, const Execution& execution);

  const PlaneMetric& metric() const { return metric_; }
  const CandidateDraw& draw() const { return draw_; }

  /// The area of the smallest ellipse in or near a cell; infinite if it holds none.
  double smallestArea(const Cell& cell) const
  {
    const int level = std::min(cell.level, finest_);
    const int up = cell.level - level;
    const double side = draw_.side(cell);
    const bool inside =
        cell.x * side < metric_.domain().size[0] && cell.y * side < metric_.domain().size[1];
    return inside ? areas_[level][(cell.y >> up << level) + (cell.x >> up)] : noArea;
  }

private:
  static constexpr float noArea = std::numeric_limits<float>::infinity();

  const PlaneMetric& metric_;
  CandidateDraw draw_;
  int finest_;
  /// Those areas by level, down to the finest, and then by row and column.
  std::vector<UnsetVector<float>> areas_;
};

} // namespace ft::packing
