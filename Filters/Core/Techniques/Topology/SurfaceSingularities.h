#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"
#include "Core/Techniques/Topology/Singularities.h"

namespace ft
{

struct SurfaceSingularity
{
  SurfacePoint place;
  /// Its position is in the world, and its Jacobian along the flatAxes() of the place's triangle.
  CriticalPoint point;
};

/// findSingularities() for a source on the cornerSites() of a surface. On a closed one, the indices
/// add up to its Euler characteristic.
std::vector<SurfaceSingularity> findSurfaceSingularities(FieldSource& corners,
                                                         const FieldChoice& choice,
                                                         const SingularityOptions& options,
                                                         const Execution& execution);

} // namespace ft
