#pragma once

#include "Core/Techniques/Packing/Metric/PlaneMetric.h"

namespace ft::packing
{

/// The greatest coverage that may be asked for. Even equal circles cannot be pushed apart above it.
constexpr double coverageLimit = 0.8;

/// Densifying aims this far above its target, since part of a domain never has exactly the mean.
constexpr double coverageMargin = 0.004;

struct Densified
{
  Ellipses ellipses;
  /// For each, the index of the given ellipse that it is, or beside which it was inserted.
  std::vector<int> origins;
  double coverage = 0;
};

/// Inserts ellipses into the widest gaps and pushes them apart until they cover `target` of the
/// domain. The pushing stops as soon as they are disjoint, well before they would order themselves.
/// Those that find no room are removed, so the result is disjoint even if it misses the target.
Densified densify(Ellipses ellipses, const PlaneMetric& metric, double target,
                  const Execution& execution);

/// The area below which samples that now have this `coverage` would fall short of `target`, or
/// further short than they are; 0 without a target.
template <class Samples> double areaToKeep(const Samples& samples, double coverage, double target)
{
  // Any step changes the area a little, so samples that are at their target need some leeway.
  return coverage > 0 ? totalArea(samples) * std::min(target / coverage, 0.997) : 0;
}

/// Warns if `coverage` falls short of `target`.
void warnIfShort(double coverage, double target, const Execution& execution);

} // namespace ft::packing
