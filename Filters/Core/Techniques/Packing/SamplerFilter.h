#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Techniques/Packing/Metric/SampleMetric.h"
#include "Core/Techniques/Packing/Packer.h"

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
  /// In a plane or on a surface, gives each sample the ellipsoid of the whole tensor.
  bool wholeTensor = false;
  /// On a surface, hands that on with the samples; see Part.h.
  bool showPart = true;
  /// Adds the input's arrays to the metric image too.
  bool passArrays = false;

protected:
  Plan makePlan(const Request& request) override;
  /// The two outputs, or none in a preparatory run. It takes four of the `phases`.
  Outputs makeSamples(const PreparedField& prepared, const Request& request, Phases& phases);
  /// The surface to show under the samples, or null.
  std::shared_ptr<const SurfaceMesh> partOf(const PreparedField& prepared) const;

private:
  /// What one run has read.
  struct Job : PreparedField
  {
    const SampleMetric& field;
    const Request& request;
    /// What a world scale is multiplied by to apply to the metric on the lattice.
    double toPixels;
    Phases& phases;
  };

  /// Packs the domain of the packer's metric, and makes the outputs.
  template <class Packer> Outputs sample(const Packer& packer, const Job& job);
  /// The same with the usual packer or, under Advect, with drifting ellipses.
  template <class AnyMetric> Outputs sampleOrDrift(const packing::MetricGrid& grid, const Job& job);
  /// Packs at the given scale, or else finds the one that gives `count` samples. A preparatory run
  /// may get none.
  template <class Packer> typename Packer::Result place(const Packer& packer, const Job& job);
};

} // namespace ft
