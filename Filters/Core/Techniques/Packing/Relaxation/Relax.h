#pragma once

#include "Core/Techniques/Packing/Metric/MetricGrid.h"

namespace ft::packing
{

/// How the points of a cell are weighted. In a uniform metric it makes no difference.
enum class Centroid
{
  Auto,   ///< Area for ellipses that are kept disjoint and cover over 30%, and otherwise Metric
  Metric, ///< by g (eq. 13), which draws ellipses to where they are smaller and thins the rest
  Area    ///< equally, which keeps the coverage even
};

/// Disjoint ellipses that cover more than this count as a packing, and not as scattered points.
constexpr double packedCoverage = 0.3;

struct RelaxOptions
{
  int iterations = 6;
  /// Shortens moves so that an ellipse that overlaps no other never comes to.
  bool keepDisjoint = true;
  /// Stops early when no ellipse moves further than this share of its radius.
  double tolerance = 0.01;
  Centroid centroid = Centroid::Auto;
  /// Promises that no ellipses overlap at the start, which saves searching for those that do.
  bool startsDisjoint = false;
  /// Ellipses shrink as they move to where the metric is finer. In a step that would leave them
  /// less area than this, those that would shrink stay where they are.
  double leastArea = 0;
};

struct Relaxed
{
  int iterations = 0;
  /// Whether it is certain that no two samples overlap.
  bool disjoint = false;
};

/// Lloyd's relaxation in an anisotropic metric, after section IV-B of Feng, Hotz, Hamann and Joy,
/// "Anisotropic Noise Samples", in a plane, on a surface or in a volume. Each iteration:
///
/// 1. finds the centroid of each sample's Voronoi cell (Cells.h);
/// 2. moves all samples there at once, and reads their shapes anew;
/// 3. shortens the moves of those that then collide, until none does.
///
/// The samples keep their order, and nothing depends on it.
template <class AnyMetric>
Relaxed relax(typename AnyMetric::Samples& samples, const AnyMetric& metric,
              const RelaxOptions& options, const Execution& execution);

} // namespace ft::packing
