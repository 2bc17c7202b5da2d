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
Raster<float> splat(const Job& job, const Execution& execution);
/// The same where the job's box is all of an atlas.
Raster<float> splatOnSurface(const Atlas& atlas, const Job& job, const Execution& execution);

/// Transforms the whole lattice, whatever the box.
Raster<float> randomizePhases(const Job& job, const Execution& execution);

} // namespace ft::spot
