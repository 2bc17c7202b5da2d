#pragma once

#include "Core/Grid/Patterns.h"
#include "Core/Techniques/Lines/Lines.h"
#include "Core/Techniques/Lines/Swatch.h"

namespace ft::streamlines
{

/// What a set of ribbons carries.
struct Material
{
  Swatch swatch;
  /// Output pixels per pixel of the swatch.
  double scale = 1;
  /// The direction in the swatch that runs downstream, in radians.
  double direction = 0;
  /// For a swatch of rows of marks: their height in its pixels. Ribbons then keep to the rows,
  /// and a varying scale stretches the marks only lengthwise.
  double rowHeight = 0;
  /// Whether a ribbon is centred between two rows, as opposed to on one.
  bool betweenRows = false;
  /// The swatch's colours are multiplied by this.
  Rgb tint{1, 1, 1};
};

/// A built-in pattern, at the scale where whole rows of it span a ribbon of this width.
Material materialOf(Pattern pattern, double width, const Execution& execution);

/// A set of lines that look alike. A weave has two.
struct Strand
{
  std::vector<Line> lines;
  Material material;
};

struct RibbonOptions
{
  /// In pixels.
  double width = 16;
  /// How dark the edges are, from 0 to 1. The shading is that of a tube.
  double outline = 0.8;
  /// Each ribbon starts at its own place in the swatch.
  bool randomOffsets = true;
  int seed = 0;
  /// The tone between the ribbons.
  float background = 0;
  /// How many pixels the texture of named lines has slid downstream, where `scaleAt` is 1.
  double slide = 0;
  /// Optional: the slide after which the texture must be the same again.
  double loop = 0;
  /// Optional: a positive factor on the material's scale at each lattice position.
  std::function<double(const Vec3&)> scaleAt;
};

struct RibbonImage
{
  /// Grey, unless a material has colour.
  Raster<float> values;
  /// 1 where ribbons cover at least half of the pixel.
  Raster<std::uint8_t> covered;
};

/// Draws lines as thick, textured ribbons (Taponecco 2006, section 5.3.2).
///
/// 1. If there are two strands, they are interlaced; see Weave.h.
/// 2. Each line becomes a row of cross-sections, which know how far along the swatch they lie.
/// 3. The quadrilaterals between cross-sections are sorted into tiles of the image.
/// 4. In each tile, a pixel takes its colour from the swatch by its distances along and across the
///    ribbon, shaded like a tube. Where two ribbons of one strand overlap, the earlier stays whole.
RibbonImage drawRibbons(const std::vector<Strand>& strands, const Lattice& lattice, const Box& box,
                        const RibbonOptions& options, const Execution& execution);

} // namespace ft::streamlines
