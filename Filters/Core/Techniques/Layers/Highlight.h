#pragma once

#include "Core/Domain/Frame.h"
#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"

#include <optional>

namespace ft::layers
{

/// A box, or the ellipsoid inside it.
struct RegionOfInterest
{
  bool round = true;
  /// An affine map from lattice positions to coordinates in which the box runs from -1 to 1.
  Vec3 origin;
  std::array<Vec3, 3> steps;
};

/// The box between world `bounds`. If they set no limits, it is the middle half of the image.
RegionOfInterest regionOf(const Frame& frame, const Bounds& bounds, bool round);

struct HighlightOptions
{
  std::optional<RegionOfInterest> region;
  /// Lattice positions, in a plane, with a disc of `radius` pixels around each.
  std::vector<Vec3> spots;
  double radius = 32;
};

/// How many pixels from its centre a disc has any effect.
int spotReach(double radius);

/// The strength of a highlight at a distance from its centre, in radii.
float weightAt(double distance);
/// The strength of a region's highlight at a position.
float weightIn(const RegionOfInterest& region, const Vec3& position);

/// 1 inside the region and the discs, falling smoothly to 0 around them.
Raster<float> highlightWeights(const HighlightOptions& options, const Box& box,
                               const Execution& execution);

} // namespace ft::layers
