#pragma once

#include "Core/Engine/Filter.h"
#include "Core/Resample/FieldSource.h"
#include "Core/Techniques/Packing/Packer.h"

namespace ft
{

/// Evens out the points on input 0; see docs/packed-glyphs.md. Input 1 is an image of the metric,
/// or the surface that they lie on. Output 0 is the moved points, and output 1 an image of their
/// Voronoi cells, which a surface has not.
class RelaxFilter : public Filter
{
public:
  RelaxFilter();

  Outputs run(const Request& request) override;

  /// Empty takes Metric, or else the first array that can be a tensor.
  ArrayChoice metricArray;
  /// The factor on the size of the metric's ellipses. 0 fits them to the number of points.
  double scale = 1;
  packing::PackOptions pack;
  /// Besides the axes that the sampler was given.
  std::array<int, 3> periodic{};
  /// Of the Voronoi image; 0 takes the metric's own grid.
  int resolution = automaticResolution;

protected:
  Plan makePlan(const Request& request) override;

private:
  /// These two are collective, and open `source_`. They return false where piece 0 is not made, or
  /// if there is nothing to do.
  bool openImage(const Request& request, const Execution& execution);
  bool openSurface(const Request& request, const Block& given, const Execution& execution);
  /// Whether points on a surface bring their own shapes, which then stand for the metric.
  bool haveOwnShapes(const Block& given) const;

  /// Relaxes the `given` points, which lie at `places`, and makes the outputs. A world scale is
  /// multiplied by `toPixels` to apply to the grid.
  template <class AnyMetric>
  Outputs relaxAt(const std::vector<typename AnyMetric::Place>& places, const Block& given,
                  const packing::MetricGrid& grid, double toPixels, Phases& phases);

  /// The points and the metric both fill a volume.
  bool solid_ = false;
  MeasuredInput metric_;
  FieldSource source_;
  /// Of the Voronoi image, as planned.
  Box labelPoints_;
};

} // namespace ft
