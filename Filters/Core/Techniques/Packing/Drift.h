#pragma once

#include "Core/Engine/Motion/Flow.h"
#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

namespace ft::packing
{

/// In a plane, its glyph is in lattice coordinates.
struct Drifter
{
  SurfaceEllipse ellipse;
  /// The same for as long as it lives.
  Index id;
  /// Its size, as a share of what the metric prescribes.
  double fade;
};

/// About the share of the domain that drift() would cover if none had faded.
constexpr double driftCoverage = 0.42;

struct DriftOptions
{
  double scale = 1;
  /// About how many ellipses there is room for. It must not change between frames.
  double count = 0;
  bool keepInside = true;
  int seed = 0;
};

/// Disjoint ellipses that drift with a flow, as a continuous function of time.
///
/// More candidates drift than there is room for, each with a rank. In the order of their ranks,
/// each takes the room that the earlier ones leave. It shrinks to nothing as that gets tight, and
/// at both ends of its life.
std::vector<Drifter> drift(const Flow& flow, const MetricGrid& grid, const DriftOptions& options,
                           const Execution& execution);

} // namespace ft::packing
