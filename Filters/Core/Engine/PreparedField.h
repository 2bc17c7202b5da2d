#pragma once

#include "Core/Engine/Motion/Flow.h"
#include "Core/Engine/Properties.h"
#include "Core/Resample/FieldSource.h"
#include "Core/Resample/FineWindows.h"

namespace ft
{

/// The input of one run, as a technique receives it: measured, laid on its domain, and ready to be
/// resampled. It lasts until the next run.
struct PreparedField
{
  const Frame& frame() const { return source.frame(); }

  FieldSource& source;
  /// Plane, Surface or Volume.
  Form domain;
  /// Null without Advect.
  const Flow* flow;
  /// The parts of a plane whose cells are finer than its pixels, each with a source that resolves
  /// them; see Needs::resolvesFineCells.
  std::vector<std::pair<FineWindow, FieldSource>> fineParts;
};

/// Collective: warns if nothing in `valid` has data, or nothing in the optional `field` a
/// direction.
void warnIfBlank(const FieldSource& source, const Raster<std::uint8_t>& valid, const Field* field);

} // namespace ft
