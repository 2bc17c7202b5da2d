#pragma once

#include "Core/Techniques/Packing/Metric/MetricField.h"

namespace ft::packing
{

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

/// Disjoint ellipses chosen from jittered candidates (section IV-A), in the order of a Hilbert
/// curve.
///
/// Every cell of a quadtree holds one candidate, and the tree goes as deep as the local ellipses
/// are small. Neither a candidate's place nor its turn depends on the metric, so a change of the
/// metric disturbs only the samples near it. Gap filling goes on down the tree, leaving out the
/// cells in which no ellipse has room.
Ellipses throwDarts(const MetricField& metric, const DartOptions& options,
                    const Execution& execution);

} // namespace ft::packing
