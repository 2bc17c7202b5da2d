#pragma once

#include "Core/Techniques/Packing/Solid/SolidMetric.h"

namespace ft::packing
{

struct SolidOptions
{
  /// The share of the volume to fill. Darts would stop at 38%, and only after very many throws.
  double coverage = 0.4;
  bool keepInside = true;
  /// Moves in which the ellipsoids are taken as larger than they are, which evens out the gaps.
  int relaxations = 6;
  int seed = 0;
};

/// About the most at which pushing apart still succeeds; random close packing is at 0.64.
constexpr double solidCoverageLimit = 0.6;

struct SolidPacking
{
  Ellipsoids ellipsoids;
  double scale = 0;
  double coverage = 0;
};

/// Disjoint ellipsoids: as many as fill the coverage are strewn as densely as the metric asks, and
/// pushed apart. The few that still overlap are dropped.
SolidPacking packSolid(const SolidMetric& metric, double scale, const SolidOptions& options,
                       const Execution& execution);
/// The same for a number of them. Where they jam, all shrink.
SolidPacking packSolidCount(const SolidMetric& metric, int count, const SolidOptions& options,
                            const Execution& execution);

/// Pushes given ellipsoids apart, and drops none. If they were disjoint, they stay so.
void relaxSolid(Ellipsoids& ellipsoids, const SolidMetric& metric, double scale,
                const SolidOptions& options, const Execution& execution);

} // namespace ft::packing
