#pragma once

#include "Core/Resample/Cells/FanKernel.h"
#include "Core/Resample/Resample.h"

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
class CellCanvas
{
public:
  void reset(const Box& box, int channels);

  /// Three corners in the plane z = 0, or four in space. What lies outside the optional
  /// `outline` is left out.
  void draw(const Vertex* corners, int count, int level, CellOutline* outline = nullptr);

  /// Draws a flat triangle, or a quadrilateral as a fan from its centre; `at(k)` gives a corner.
  /// Where cells have few pixels, this is much faster than draw().
  template <int Corners, class Count, class At>
  void drawRing(const At& at, Count channels, int level)
  {
    FanBatch& fans = waiting_[Corners - 3];
    const Index i = fans.count++;
    const Index width = channels + 1;
    double* values = &fans.values[i * FanBatch::vertices * width];
    for (int k = 0; k < Corners; ++k)
    {
      const Vertex corner = at(k);
      const int vertex = k + Corners - 3;
      fans.x[vertex][i] = corner.position.x;
      fans.y[vertex][i] = corner.position.y;
      std::memcpy(values + vertex * width, corner.values, width * sizeof(double));
    }
    fans.levels[i] = level;
    if (fans.count == FanBatch::size)
    {
      drawWaiting(fans);
    }
  }

  void flush(const RowSink& sink);

private:
  void drawWaiting(FanBatch& fans);

  CanvasPixels pixels_;
  std::vector<double> row_;
  /// Triangles, and quadrilaterals, that wait to be drawn together.
  std::array<FanBatch, 2> waiting_;
};

} // namespace ft
