#pragma once

#include "Core/Sampling/Resample.h"

namespace ft
{

class CellOutline;

/// A point in lattice coordinates, with weighted channels as addWeighted() sums them.
struct Vertex
{
  Vec3 position;
  const double* values = nullptr;
};

/// A few rows of pixels on which triangles and tetrahedra are drawn.
///
/// Where several cover a pixel, the highest level wins, and then the greatest values. That choice
/// is arbitrary, but the order of drawing cannot change it.
class CellCanvas
{
public:
  void reset(const Box& box, int channels);

  /// Three corners in the plane z = 0, or four in space. What lies outside the optional
  /// `outline` is left out.
  void draw(const Vertex* corners, int count, int level, CellOutline* outline = nullptr);

  /// Draws the flat triangles between `hub` and each two neighbours on a `rim` of two or five
  /// vertices, within the `bounds` of them all. Where those hold few pixels, it is much faster than
  /// draw().
  void drawSmallFan(const Vertex& hub, const Vertex* rim, int count, const Box& bounds, int level);

  void flush(const RowSink& sink);

private:
  /// Offers a pixel the weighted sum of some corners.
  template <int Count, class Channels>
  void shade(Index pixel, const std::array<const double*, Count>& values,
             const std::array<double, Count>& weights, Channels channels, int level);

  Box box_;
  int channels_ = 0;
  std::vector<double> sums_;
  std::vector<int> levels_;
  std::vector<double> scratch_;
};

} // namespace ft
