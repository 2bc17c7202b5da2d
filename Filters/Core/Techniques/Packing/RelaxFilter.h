#pragma once

#include "Core/Engine/Filter.h"
#include "Core/Resample/FieldSource.h"
#include "Core/Techniques/Packing/Relaxation/RelaxPoints.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"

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
  /// Its scale is in world units.
  packing::PointOptions points;
  /// Besides the axes that the sampler was given.
  std::array<int, 3> periodic{};
  /// Of the Voronoi image; 0 takes the metric's own grid.
  int resolution = automaticResolution;

protected:
  Plan makePlan(const Request& request) override;

private:
  /// Collective. Null where piece 0 is not made, or if the metric is empty.
  FieldSource* openMetric(const Request& request, const Execution& execution);

  Outputs relaxVolume(const Block& given, FieldSource& source, Phases& phases);
  /// Collective.
  Outputs relaxSurface(const Block& given, const Request& request, Phases& phases);
  /// Adds the field data that tell the world scale and the number of iterations.
  void report(double scale, int iterations, Output& samples);
  /// Row r comes from the given point `origins[r]`. Glyph i is in the row `rows[i]`, and
  /// `positions` are each row's in the lattice.
  Output movedSamples(const std::vector<packing::Glyph>& moved, const std::vector<Vec3>& positions,
                      const std::vector<Index>& origins, const std::vector<int>& rows,
                      const Block& given, const FieldSource& source,
                      const Execution& execution) const;

  /// The points and the metric both fill a volume.
  bool solid_ = false;
  MeasuredInput metric_;
  FieldSource source_;
  /// Of the Voronoi image, as planned.
  Box labelPoints_;
};

} // namespace ft
