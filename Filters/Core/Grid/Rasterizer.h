#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Vec3.h"

#include <utility>

namespace ft
{

/// Calls `visit(x, distance)` for the pixels in row (y, z) of `box` that lie within `radius` of
/// `centre`, and for some beyond it.
template <class Visit>
void forDiscInRow(const Vec3& centre, double radius, const Box& box, int y, int z,
                  const Visit& visit)
{
  const int end = std::abs(centre.y - y) < radius
                      ? std::min(box.end[0], static_cast<int>(centre.x + radius) + 1)
                      : box.begin[0];
  for (int x = std::max(box.begin[0], static_cast<int>(centre.x - radius)); x < end; ++x)
  {
    visit(x, norm(Vec3{1.0 * x, 1.0 * y, 1.0 * z} - centre));
  }
}

/// Finds the share of each pixel of a tile that a polygon covers: exactly along x, and from several
/// scan lines in each row.
class PolygonRasterizer
{
public:
  explicit PolygonRasterizer(const Box& tile)
    : tile_(tile), steps_((tile.size(0) + 2) * tile.size(1))
  {
  }

  /// Calls `add(pixel, share)` for the tile's pixels in the polygon, which is relative to the tile.
  template <class Add> void paint(const std::vector<Vec3>& polygon, const Add& add)
  {
    const int width = tile_.size(0);
    Box touched{{width, tile_.size(1), 0}, {0, 0, 1}};
    const auto lineAbove = [&](double y) {
      return static_cast<int>(
          std::ceil(std::clamp(y + 0.5, 0.0, 1.0 * tile_.size(1)) * lines - 0.5));
    };
    const Vec3* from = &polygon.back();
    for (const Vec3& to : polygon)
    {
      const int first = lineAbove(std::min(from->y, to.y));
      const int last = lineAbove(std::max(from->y, to.y));
      const float weight = to.y < from->y ? 1.0F / lines : -1.0F / lines;
      for (int line = first; line < last; ++line)
      {
        const double share = ((line + 0.5) / lines - 0.5 - from->y) / (to.y - from->y);
        const double x = std::clamp(from->x + share * (to.x - from->x) + 0.5, 0.0, 1.0 * width);
        const int column = static_cast<int>(x);
        const int row = line / lines;
        float* step = &steps_[row * (width + 2) + column];
        step[0] += weight * static_cast<float>(column + 1 - x);
        step[1] += weight * static_cast<float>(x - column);
        touched = {{std::min(touched.begin[0], column), std::min(touched.begin[1], row), 0},
                   {std::max(touched.end[0], column + 2), std::max(touched.end[1], row + 1), 1}};
      }
      from = &to;
    }
    for (int y = touched.begin[1]; y < touched.end[1]; ++y)
    {
      float inside = 0;
      for (int x = touched.begin[0]; x < touched.end[0]; ++x)
      {
        inside += std::exchange(steps_[y * (width + 2) + x], 0.0F);
        if (x < width && std::abs(inside) > 1e-5F)
        {
          add(y * width + x, std::abs(inside));
        }
      }
    }
  }

private:
  static constexpr int lines = 8;

  Box tile_;
  /// The changes of coverage along each row.
  std::vector<float> steps_;
};

} // namespace ft
