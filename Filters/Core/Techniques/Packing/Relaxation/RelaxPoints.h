#pragma once

#include "Core/Techniques/Packing/Packer.h"

namespace ft::packing
{

template <class AnyMetric> struct RelaxedPoints
{
  typename AnyMetric::Samples samples;
  /// For each, the index of the point that it was, or beside which it was inserted. Those that were
  /// given come first, in their order.
  std::vector<int> origins;
  /// The points that have no metric.
  std::vector<int> strays;
  double scale = 1;
  /// The scale at which they were relaxed, which is lower if they are too large to be disjoint.
  double workingScale = 1;
  int iterations = 0;
};

/// Relaxes any points, whatever the size of their samples. A `scale` of 0 fits that to their
/// number. A target coverage inserts ellipses into a plane, and sets the scale in a volume.
template <class AnyMetric>
RelaxedPoints<AnyMetric> relaxPoints(const std::vector<typename AnyMetric::Place>& points,
                                     const MetricGrid& grid, double scale,
                                     const PackOptions& options, const Execution& execution);

/// Gives samples the shapes of another metric, which has the same holes.
template <class AnyMetric>
void reshape(typename AnyMetric::Samples& samples, const AnyMetric& metric)
{
  for (auto& sample : samples)
  {
    sample = metric.at(metric.placeOf(sample)).value_or(sample);
  }
}

} // namespace ft::packing
