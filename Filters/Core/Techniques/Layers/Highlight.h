#pragma once

#include "Core/Domain/Domain.h"

namespace ft::layers
{

enum class Region
{
  None,
  Ellipse,
  Box
};

struct HighlightOptions
{
  /// A box between world `bounds`, or the ellipsoid inside it. If they set no limits, it is the
  /// middle half of an image, or of a surface's longest side.
  Region region = Region::None;
  Bounds bounds{};
  /// Of the disc around each spot, in pixels.
  double radius = 32;
};

/// How many pixels from its centre a disc has any effect.
int spotReach(double radius);

/// 1 inside the region and the discs, falling smoothly to 0 around them.
template <class Domain>
Raster<float> highlightWeights(const Domain& domain, const Frame& frame, const Box& box,
                               const HighlightOptions& options,
                               const std::vector<typename Domain::Place>& spots,
                               const Execution& execution);

} // namespace ft::layers
