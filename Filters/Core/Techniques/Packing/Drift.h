#pragma once

#include "Core/Engine/Motion/Flow.h"
#include "Core/Techniques/Packing/Packer.h"

namespace ft::packing
{

/// An ellipse that drifts.
template <class Sample> struct Drifter : Sample
{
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
template <class AnyMetric> struct DriftPacker
{
  using Result = Packing<std::vector<Drifter<typename AnyMetric::Sample>>>;

  static double coverage() { return driftCoverage; }
  Result pack(const Sizing& sizing, const Execution& execution) const;
  /// Dropping or moving any ellipse would make it jump between frames, so these do nothing.
  static void trim(Result&) {}
  static void finish(Result&, const Execution&) {}

  PackOptions options;
  /// A plane's or a surface's, at scale 1.
  AnyMetric metric;
  const Flow& flow;
  /// About how many ellipses there are to be. It must not change between frames.
  double room;
};

} // namespace ft::packing
