#pragma once

#include "Core/Techniques/Packing/Metric/PlaneMetric.h"
#include "Core/Techniques/Packing/Metric/SurfaceMetric.h"

namespace ft::packing
{

/// The order in which the first round's candidates are tried.
enum class Traversal
{
  Random,
  Hilbert,
  ScanLine
};

struct DartOptions
{
  /// Candidates for each ellipse of a packing that covers half the domain.
  double candidateDensity = 4;
  Traversal traversal = Traversal::Random;
  bool fillGaps = true;
  int seed = 0;
};

/// Roughly the share of the domain that throwDarts() covers.
double expectedCoverage(const DartOptions& options);

/// Dart throwing (section IV-A): candidates arrive one after another, and each is kept if it
/// overlaps none that has been kept before it.
///
/// 1. Every cell of a quadtree holds one candidate at a random place. The candidates of smaller
///    cells arrive later (Quadtree.h).
/// 2. The first round takes the candidates down to the depth at which there are enough for the
///    local size of the ellipses, and selects disjoint ones (Overlaps.h).
/// 3. Each round of gap filling goes one level further down, but only in the cells where an ellipse
///    may still have room (Gaps.h).
///
/// Neither a candidate's place nor its time of arrival depends on the metric, so a change of the
/// metric disturbs only the samples near it. The result is in the order of a Hilbert curve.
Ellipses throwDarts(const PlaneMetric& metric, const DartOptions& options,
                    const Execution& execution);

/// On a surface, darts are thrown at the texels of the atlas. Each round throws twice as densely as
/// the last, at those that may still have room, until the share `target` of the surface is covered
/// or hardly any dart fits.
SurfaceEllipses throwDarts(const SurfaceMetric& metric, const DartOptions& options, double target,
                           const Execution& execution);

} // namespace ft::packing
