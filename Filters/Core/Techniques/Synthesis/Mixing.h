/// Joins textures that were synthesized from different exemplars, or along different fields.
#pragma once

#include "Core/Techniques/Topology/CriticalPoints.h"

namespace ft
{

/// The share of a texture at each pixel, from 0 to 1.
using Coverage = std::function<float(int x, int y, int z)>;

/// Lays `top` over `tones`. Where they mix, the contrast about the mean of `pivots` is restored,
/// which averaging two unrelated textures would lower.
void overlay(Raster<float>& tones, Raster<float> top, const Coverage& coverage,
             const std::array<float, 2>& pivots, const Execution& execution);

/// Over a planar `box`, the coverage of the discs around the points of one type. Where discs
/// overlap, the nearest point of any type wins.
Raster<float> discsAround(const std::vector<CriticalPoint>& points, CriticalType type,
                          double radius, const Box& box, const Execution& execution);

/// A tile of stripes with a period of two strands. Synthesized along a field, its crests and
/// troughs mark where the odd and the even strands run.
Raster<float> strandGuide(double spacing);

/// The strands along one field.
struct Strands
{
  /// Synthesized from strandGuide().
  Raster<float> guide;
  /// What the strands carry.
  Raster<float> tones;
  Vec3 color;
};

/// A plain weave in colour: each strand passes over and under those of the other set in turn.
/// `width` is a strand's share of the spacing.
Raster<float> interweave(const std::array<Strands, 2>& strands, double width,
                         const Execution& execution);

} // namespace ft
