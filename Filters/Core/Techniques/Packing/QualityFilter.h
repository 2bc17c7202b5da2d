#pragma once

#include "Core/Techniques/Packing/SampleFilter.h"

namespace ft
{

/// Measures a packing; see docs/packed-glyphs.md. Input 1 is optional: the sampler's metric image,
/// whose holes are then left out, or the surface that the samples lie on. The outputs are a
/// summary, the density as an image, the density by direction, the power spectrum as an image, and
/// its rings.
class QualityFilter : public SampleFilter
{
public:
  QualityFilter();

  Outputs run(const Request& request) override;

  /// The standard deviation of the density's blur, in mean distances between samples.
  double blur = 1;

protected:
  Plan makePlan(const Request& request) override;

private:
  /// Collective.
  Outputs measureSurface(const Samples& samples, const Request& request);

  MeasuredInput surface_;
};

} // namespace ft
