#pragma once

#include "Core/Techniques/Packing/Relaxation/Relax.h"

namespace ft::packing
{

struct PointOptions
{
  RelaxOptions relax;
  /// The factor on the size of the metric's ellipses. 0 fits the ellipses to the number of points.
  double scale = 1;
  bool keepInside = true;
  /// The share of the domain to cover by inserting ellipses; 0 inserts none.
  double targetCoverage = 0;
};

struct RelaxedPoints
{
  Ellipses ellipses;
  /// For each, the index of the point that it was, or beside which it was inserted. Those that were
  /// given come first, in their order.
  std::vector<int> origins;
  /// The points that have no metric.
  std::vector<int> strays;
  double scale = 1;
  int iterations = 0;
  /// Set if the ellipses were too large to be disjoint: the scale at which they were relaxed.
  std::optional<double> workingScale;
};

void warnOfStrays(Index strays, Index all, const Execution& execution);

/// The scale and the working scale of RelaxedPoints, for a domain of this `area` and ellipses that
/// have `unitArea` together at scale 1.
std::pair<double, std::optional<double>> chooseScales(const PointOptions& options, double area,
                                                      double unitArea, const Execution& execution);

/// Relaxes any points, whatever the size of their ellipses.
RelaxedPoints relaxPoints(const std::vector<Vec3>& points, const MetricGrid& grid,
                          const PointOptions& options, const Execution& execution);

/// The same centres with the shapes of another metric, which has the same holes.
Ellipses reshaped(Ellipses ellipses, const MetricField& metric);

} // namespace ft::packing
