#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Packing/Shapes/Glyph.h"

namespace ft::packing
{

/// Evenly spaced points of the unit circle, anticlockwise from the x axis.
std::vector<Vec3> circlePoints(int count);

/// The polygon that stands for a glyph in an image; by default its ellipse.
struct SpotOutline
{
  /// This many points give a curved outline's area to within 0.2%.
  static constexpr int segments = 64;

  /// Writes the corners anticlockwise, in units of the glyph's two semi-axes.
  std::function<void(const Glyph&, std::vector<Vec3>&)> corners =
      [circle = circlePoints(segments)](const Glyph&, std::vector<Vec3>& points) {
        points = circle;
      };
  /// No corner is further than this from the centre, in the same units.
  double reach = 1;
};

struct Spots
{
  /// The share of each pixel that glyphs cover.
  Raster<float> coverage;
  /// The glyphs' colours, with that share as alpha; empty if they have none.
  Raster<std::uint8_t> colors;
};

/// Paints glyphs that are given in lattice coordinates. `colors` is null, or has three bytes each.
Spots drawSpots(const std::vector<Glyph>& glyphs, const std::uint8_t* colors,
                const SpotOutline& outline, const Box& box, const Domain& domain,
                const Execution& execution);

} // namespace ft::packing
