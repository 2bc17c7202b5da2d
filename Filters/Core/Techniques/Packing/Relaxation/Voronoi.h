#pragma once

#include "Core/Techniques/Packing/Metric/PlaneMetric.h"
#include "Core/Techniques/Packing/Relaxation/NearestKernel.h"
#include "Core/Techniques/Packing/Search/BoxTree.h"

namespace ft::packing
{

/// Covers the domain with at least `fewest` rectangles, of which none holds more than a few
/// centres. The discrete diagram has the same number of probes in each, so its detail follows the
/// samples.
std::vector<Rect> makeTiles(const Ellipses& ellipses, const Domain& domain, int fewest,
                            const Execution& execution);

/// The least number of tiles for a relaxation. They give a diagram as fine as the paper's grid of
/// 512 by 512 or, if there are few ellipses, a thousand probes for each.
inline int tilesForRelaxing(const Ellipses& ellipses)
{
  return static_cast<int>(std::clamp<Index>(8 * sizeOf(ellipses), 256, 2048));
}

/// Spreads the probes evenly over a tile, relative to its middle.
void spreadProbes(const Rect& tile, Probes& probes);

/// Evaluates the localized Voronoi diagram (eq. 9) of at least one ellipse. One for each thread.
class CellFinder
{
public:
  CellFinder(const Ellipses& ellipses, const BoxTree& tree) : ellipses_(ellipses), tree_(tree) {}

  /// Finds the owners of probes that lie in `tile`, relative to its middle.
  void locate(const Rect& tile, Probes& probes);

  /// The sites that the probes' owners index. They are valid until the next locate().
  const std::vector<Site>& sites() const { return sites_; }
  int indexOf(int owner) const { return hits_[owner].index; }

private:
  /// Lists the ellipses that reach `tile` when enlarged, and those whose centres lie in `exposed`.
  /// Among thousands of those it lists only the nearest, and returns false.
  bool gather(const Rect& tile, double reach, const Rect& exposed);

  const Ellipses& ellipses_;
  const BoxTree& tree_;
  BoxTree::Hits hits_;
  std::vector<Site> sites_;
};

/// Which point of each Voronoi cell to find.
enum class Measure
{
  MetricCentroid,
  AreaCentroid,
  Gap ///< the farthest from the centre
};

struct CellMeasure
{
  /// The offset from the ellipse's centre to the point that the Measure names.
  float x;
  float y;
  /// For a gap, its squared distance in the metric.
  float depth;
};

struct CellMeasures
{
  UnsetVector<CellMeasure> cells;
  /// The share of the domain, without its holes, that lies in an ellipse.
  double coverage = 0;
};

/// Finds the cells and measures them in one pass over the tiles (eqs. 13 to 15).
CellMeasures measureCells(const Ellipses& ellipses, const BoxTree& tree,
                          const std::vector<Rect>& tiles, const PlaneMetric& metric,
                          Measure measure, const Execution& execution);

/// The index of the ellipse that owns each point of a lattice whose spacing is `step`; -1 in holes.
Raster<int> labelCells(const Ellipses& ellipses, const PlaneMetric& metric, const Box& box,
                       double step, const Execution& execution);

} // namespace ft::packing
