#pragma once

#include "Core/Techniques/SpotNoise/Spot.h"
#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft::spot
{

/// The arguments of spotNoise().
struct Job
{
  const Field& field;
  const Box& box;
  const SpotNoiseOptions& options;
  const Profile& profile;
};

Raster<float> convolve(const Job& job, const Execution& execution);

/// Draws randomly placed spots, for both Splat and Bent.
Raster<float> splat(const LatticeDomain& domain, const Job& job, const Execution& execution);
Raster<float> splat(const SurfaceDomain& domain, const Job& job, const Execution& execution);

/// Transforms the whole lattice, whatever the box.
Raster<float> randomizePhases(const Job& job, const Execution& execution);

} // namespace ft::spot
