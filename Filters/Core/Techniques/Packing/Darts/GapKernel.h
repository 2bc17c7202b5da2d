#pragma once

#include "Core/Techniques/Packing/Darts/Quadtree.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

namespace ft::packing
{

/// Cells of the quadtree that lie close together, each with its candidate ellipse. Each array has
/// an entry for each cell, so that loops over them become vector code.
struct GapBatch
{
  static constexpr int size = 16;
  template <class T> using Each = std::array<T, size>;

  Metric metric(int i) const { return {xx[i], yy[i], xy[i]}; }
  Cell cell(int i) const { return {column[i], row[i], level[i]}; }

  /// The number of cells. The entries from here on repeat the last.
  int count;
  Each<std::uint32_t> column;
  Each<std::uint32_t> row;
  Each<int> level;

  /// drawCandidates() sets these: each cell's corner and size, and the members of its Candidate.
  Each<double> left;
  Each<double> bottom;
  Each<float> halfSide;
  Each<double> rank;
  Each<double> x;
  Each<double> y;
  /// 1 where the candidate lies in the domain.
  Each<int> held;

  /// The candidates' ellipses, which are tiny where a candidate is not held.
  Each<float> xx;
  Each<float> yy;
  Each<float> xy;
  Each<float> halfWidth;
  Each<float> halfHeight;

  /// From testCandidates(): a bit for each quarter of the cell that may have room, and 1 where the
  /// candidate surely overlaps a sample. Where that is 0, it may still overlap one.
  Each<int> open;
  Each<int> blocked;
};

/// The inverse of an ellipse's metric over its mean radius. The sum of two of these, times the sum
/// of the radii, closely bounds the centres at which the two would overlap.
struct ScaledInverse
{
  static ScaledInverse of(const Metric& g)
  {
    const float squared = 1 / std::sqrt(static_cast<float>(g.determinant()));
    const float radius = std::sqrt(squared);
    return {radius, g.yy * squared * radius, g.xx * squared * radius, -g.xy * squared * radius};
  }

  float radius;
  float xx;
  float yy;
  float xy;
};

/// The samples that gap filling must keep clear of.
struct Obstacles
{
  const Ellipses& samples;
  UnsetVector<ScaledInverse> inverses;
};

/// Finds the places of the cells' candidates, and starts to load the metric there.
void drawCandidates(const Quadtree& tree, GapBatch& batch);

/// Gives each candidate the ellipse that the metric has at its place, and clears `held` in holes.
void readEllipses(const MetricField& metric, GapBatch& batch);

/// A rectangle that holds all the candidates' boxes.
Rect boundsOf(const GapBatch* batches, Index count);

/// A quarter has no room if, wherever in it the candidate lay, it would overlap one of the samples
/// whose boxes it meets now. Those are among `hits`.
void testCandidates(GapBatch& batch, const BoxTree::Hits& hits, const Obstacles& obstacles);

/// Keeps, in their order, the cells whose candidates could arrive by `latest`. Returns their
/// number.
Index keepTimely(const Quadtree& tree, double latest, Cell* cells, Index count);

} // namespace ft::packing
