#pragma once

#include "Core/Sampling/FanKernel.h"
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

  /// Draws a flat triangle, or a convex quadrilateral as a fan from its centre. `ring` lists its
  /// `count` corners among the vertices, and `bounds` its pixels. Where those are few, this is much
  /// faster than draw().
  void drawSmall(const Vertex* vertices, const int* ring, int count, const Box& bounds, int level);

  void flush(const RowSink& sink);

private:
  /// Small cells of one shape that wait to be drawn together.
  struct Waiting
  {
    FanBatch batch;
    int count = 0;
    /// The most pixels that one has.
    int steps = 0;
    FanBatch::Each<int> levels{};
    /// For each, those of its hub and then of its rim.
    std::vector<double> values;
  };

  template <int Corners, class Channels>
  void enqueue(const Vertex* vertices, const int* ring, Channels channels);
  void drawWaiting(Waiting& fans);
  /// Whether a fan's pixel, which lies just outside triangle t, is near enough to be drawn.
  bool withinSlack(const FanBatch& batch, int t, int i) const;

  /// Offers a pixel the weighted sum of some corners.
  template <int Count, class Channels>
  void shade(Index pixel, const std::array<const double*, Count>& values,
             const std::array<double, Count>& weights, Channels channels, int level);

  Box box_;
  int channels_ = 0;
  std::vector<double> sums_;
  std::vector<int> levels_;
  std::vector<double> scratch_;
  /// Triangles, and quadrilaterals.
  std::array<Waiting, 2> waiting_;
};

} // namespace ft
