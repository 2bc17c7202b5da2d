#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Techniques/Packing/Darts/Pack.h"
#include "Core/Techniques/Packing/Metric/SampleMetric.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"

namespace ft
{

/// Packs a plane or a surface with disjoint ellipses, or a volume with ellipsoids, that follow a
/// field; see docs/packed-glyphs.md. Output 0 is vertices with their semi-axes, and output 1 the
/// metric as an image.
class SamplerFilter : public FieldFilter
{
public:
  SamplerFilter();

  Outputs run(const Request& request) override;

  MetricChoice metric;
  int count = 2000;
  /// If positive, it sets the ellipses' size, and the count follows from that.
  double scale = 0;
  double maxAnisotropy = packing::ShapeLimits().anisotropy;
  double maxSizeRatio = 10;
  packing::PackOptions pack;
  packing::RelaxOptions relax;
  /// In a plane or on a surface, gives each sample the ellipsoid of the whole tensor.
  bool wholeTensor = false;
  /// Adds the input's arrays to the metric image too.
  bool passArrays = false;

protected:
  Plan makePlan(const Request& request) override;
  FrameOptions frameOptions() const override;
  bool hasSurfaceForm() const override { return true; }
  std::shared_ptr<const Sites> sitesOn(MeasuredInput& measured, Surface& surface,
                                       const Execution& execution) override;

private:
  Outputs packSurface(FieldSource& source, const SampleMetric& field,
                      const packing::MetricGrid& grid, double toPixels, const Request& request);
  /// The same with Advect.
  Outputs driftAll(FieldSource& source, const SampleMetric& field, const packing::MetricGrid& grid,
                   double toPixels, const Request& request);
  Outputs packVolume(FieldSource& source, const SampleMetric& field, const Request& request);
  /// Adds the field data and the metric's image, which a surface has not.
  Outputs finish(Output samples, Output image, FieldSource& source, double worldScale,
                 const Execution& execution);
  Outputs finishFlat(Output samples, FieldSource& source, const SampleMetric& field,
                     const packing::MetricGrid& grid, double pixelScale, double toPixels,
                     const Execution& execution);
  /// Packs at the given scale, or else finds the one that gives `count` ellipses.
  template <class Grid>
  auto packAll(FieldSource& source, const Grid& grid, double toPixels,
               const Execution& execution) const;
};

} // namespace ft
