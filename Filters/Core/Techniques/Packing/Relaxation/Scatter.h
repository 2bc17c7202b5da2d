#pragma once

#include "Core/Techniques/Packing/Metric/SolidMetric.h"
#include "Core/Techniques/Packing/Packer.h"

/// Packs a volume. Darts would stop when they fill 38% of it, and only after very many throws. So
/// as many ellipsoids as are wanted are scattered, as densely as the metric asks, and then pushed
/// apart, which also evens them out.
namespace ft::packing
{

/// About the highest coverage at which pushing apart still succeeds. Random close packing has 0.64.
constexpr double solidCoverageLimit = 0.6;

/// The share of a volume that is filled under these options.
inline double plannedCoverage(const SolidMetric&, const PackOptions& options)
{
  return options.targetCoverage > 0 ? std::min(1.02 * options.targetCoverage, solidCoverageLimit)
                                    : 0.4;
}

/// If the ellipsoids jam and the scale is a guess, all shrink. The few that still overlap are
/// dropped.
Packing<Ellipsoids> placeSamples(const SolidMetric& metric, const Sizing& sizing,
                                 const PackOptions& options, const Execution& execution);

/// Pushes given ellipsoids apart until they are disjoint or jam, and drops none. The first
/// `evenMoves` also even out the gaps.
void pushApart(Ellipsoids& ellipsoids, const SolidMetric& metric, int evenMoves,
               const Execution& execution);

} // namespace ft::packing
