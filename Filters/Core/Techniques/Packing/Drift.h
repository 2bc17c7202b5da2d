#pragma once

#include "Core/Domain/Domain.h"
#include "Core/Engine/Motion/Flow.h"
#include "Core/Techniques/Packing/Packer.h"
#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

namespace ft::packing
{

/// An ellipse that drifts. In a plane, its glyph is in lattice coordinates.
struct Drifter
{
  SurfaceEllipse ellipse;
  /// A number that stays the same for as long as it lives.
  Index id;
  /// Its size, as a share of what the metric prescribes.
  double fade;
};

/// About the share of the domain that drifting ellipses would cover if none had faded.
constexpr double driftCoverage = 0.42;

/// The packer for ellipses that drift with a flow, as a continuous function of time; see Packer.h.
///
/// More candidates drift than there is room for, each with a rank. In the order of their ranks,
/// each takes the room that the earlier ones leave. It shrinks to nothing as that gets tight, and
/// at both ends of its life.
template <class Space> class DriftPacker
{
public:
  using Result = Packing<std::vector<Drifter>>;
  static constexpr int dimension = 2;

  /// `Space` is a domain of Domain.h. `room` is about how many ellipses there are to be, and must
  /// not change between frames.
  DriftPacker(const Space& space, const MetricGrid& grid, const Flow& flow, double room,
              const PackOptions& options)
    : space_(space), grid_(grid), flow_(flow), room_(room), options_(options)
  {
  }

  bool hasData() const { return grid_.area > 0; }
  double scaleFor(int count) const { return std::sqrt(driftCoverage * grid_.capacity / count); }
  Result pack(const Sizing& sizing, const Execution& execution) const;
  /// Dropping or moving any ellipse would make it jump between frames, so these do nothing.
  static void trim(Result&) {}
  static void finish(Result&, const Execution&) {}

private:
  const Space& space_;
  const MetricGrid& grid_;
  const Flow& flow_;
  double room_;
  PackOptions options_;
};

} // namespace ft::packing
