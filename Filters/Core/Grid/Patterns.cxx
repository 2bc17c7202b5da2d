#include "Core/Grid/Patterns.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Random.h"

namespace ft
{
namespace
{

/// A point in one of the cells that divide the unit square.
struct Cell
{
  /// From 0 to 1, downstream.
  double along;
  /// From -1 to 1.
  double across;
  /// A random number from 0 to 1 that is the same all over the cell.
  double chance;
};

/// Each row is shifted by `stagger` cells against the one below it.
Cell cellAt(double x, double y, int columns, int rows, double stagger)
{
  const int row = static_cast<int>(y * rows);
  const double position = x * columns + stagger * row;
  const int column = static_cast<int>(position);
  return {position - column, 2 * (y * rows - row) - 1,
          Random(1).uniform(row * columns + column % columns)};
}

double fade(double from, double to, double value)
{
  return smoothStep((value - from) / (to - from));
}

/// Uneven widths let the stripes spread and crowd with a field before they must fork.
double stripes(double y)
{
  const double wave = std::sin(2 * pi * 8 * y + 1.3 * std::sin(2 * pi * y));
  return 0.5 + 0.45 * std::tanh(1.2 * wave) / std::tanh(1.2);
}

double ramps(double x, double y)
{
  const Cell cell = cellAt(x, y, 2, 8, 0.375);
  return 0.05 + (0.15 + 0.8 * cell.along) * fade(1.05, 0.45, std::abs(cell.across));
}

double streamlets(double x, double y)
{
  const Cell cell = cellAt(x, y, 2, 8, 0.375);
  const double head = 0.84;
  const double beyond = std::max(0.0, cell.along - head) / 0.1;
  const double growth = std::min(1.0, cell.along / head);
  const double width = 0.2 + 0.5 * growth;
  const double inside = fade(1.2, 0.7, std::hypot(cell.across / width, beyond));
  return 0.08 + 0.9 * growth * inside;
}

double arrows(double x, double y)
{
  const Cell cell = cellAt(x, y, 3, 6, 0.5);
  const double offset = std::abs(cell.across);
  const bool shaft = cell.along > 0.1 && cell.along < 0.6 && offset < 0.16;
  const bool head = cell.along > 0.52 && offset < 0.66 * (0.92 - cell.along) / 0.4;
  return shaft || head ? 0.95 : 0.12;
}

/// A satin weave: long threads that float over short ones.
double fabric(double x, double y)
{
  const Cell cell = cellAt(x, y, 4, 12, 0.5);
  const auto dome = [](double t) { return std::sqrt(std::max(0.0, 1 - t * t)); };
  const double floating = 0.78;
  return cell.along < floating
             ? 0.08 + (0.72 + 0.16 * cell.chance) * dome(cell.across) *
                          dome(0.85 * (2 * cell.along / floating - 1))
             : 0.08 + 0.3 * dome(2 * (cell.along - floating) / (1 - floating) - 1);
}

double bricks(double x, double y)
{
  const Cell cell = cellAt(x, y, 3, 6, 0.5);
  const bool mortar = cell.along < 0.085 || cell.across < -0.62;
  return mortar ? 0.9 : 0.3 + 0.16 * cell.chance;
}

double toneOf(Pattern pattern, double x, double y)
{
  switch (pattern)
  {
    case Pattern::Stripes:
      return stripes(y);
    case Pattern::Ramps:
      return ramps(x, y);
    case Pattern::Streamlets:
      return streamlets(x, y);
    case Pattern::Arrows:
      return arrows(x, y);
    case Pattern::Fabric:
      return fabric(x, y);
    default:
      return bricks(x, y);
  }
}

} // namespace

Raster<float> makePattern(Pattern pattern, int side)
{
  const int samples = std::clamp(256 / side, 1, 8);
  Raster<float> picture(Box::ofSize(side, side), 1, 0);
  for (int y = 0; y < side * samples; ++y)
  {
    double tone = 0;
    for (int x = 0; x < side * samples; ++x)
    {
      // Stripes are costly, and the same along a row.
      tone = pattern == Pattern::Stripes && x > 0
                 ? tone
                 : toneOf(pattern, (x + 0.5) / (side * samples), (y + 0.5) / (side * samples));
      picture(x / samples, y / samples) +=
          static_cast<float>(std::min(tone, 0.999) / (samples * samples));
    }
  }
  return picture;
}

} // namespace ft
