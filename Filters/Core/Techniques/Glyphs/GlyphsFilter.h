#pragma once

#include "Core/Techniques/Glyphs/Glyphs.h"
#include "Core/Techniques/Packing/SampleColors.h"
#include "Core/Techniques/Packing/SampleFilter.h"

namespace ft
{

struct GlyphSettings
{
  void addTo(Properties& properties);

  packing::GlyphOptions glyphs;
  Coloring coloring = Coloring::Auto;
  /// Solid glyphs become vertices, and not polygons; see Instances.h.
  ForDisplay instancing = ForDisplay::Auto;
  /// Direction colours fade to black, and not to grey.
  bool emphasize = false;
  /// Otherwise the image has only a picture's or a direction's colours, over black.
  bool transparentGround = true;
};

/// Polygons with the samples' arrays and, if the samples have a frame, an image of them.
/// Unless they have left the `surface`, which may be null, the polygons include it.
/// `instanced` is what `settings.instancing` comes to.
Outputs drawGlyphs(const Samples& samples, std::shared_ptr<const SurfaceMesh> surface,
                   const GlyphSettings& settings, bool instanced, const Execution& execution);

/// Draws samples as glyphs that fit their ellipses; see docs/packed-glyphs.md. Output 0 is polygons
/// with the samples' arrays, and output 1 an antialiased image of them.
class GlyphsFilter : public SampleFilter
{
public:
  GlyphsFilter();

  Outputs run(const Request& request) override;

  GlyphSettings drawing;
};

} // namespace ft
