#pragma once

#include "Core/Data/Quantities.h"
#include "Core/Techniques/Glyphs/Glyphs.h"
#include "Core/Techniques/Packing/SampleFilter.h"

namespace ft
{

/// The field array that says that Color shows directions, as red, green and blue for x, y and z.
constexpr const char* directionColorsName = "DirectionColors";

/// The field array that says that Color is orange for tension and blue for compression, whichever
/// is greater.
constexpr const char* signColorsName = "SignColors";

struct GlyphSettings
{
  /// Auto takes a picture's colours or a diffusion tensor's direction, and otherwise none.
  enum class Coloring
  {
    Auto,
    Direction,
    None
  };

  void addTo(Properties& properties);

  packing::GlyphOptions glyphs;
  Coloring coloring = Coloring::Auto;
  /// Solid glyphs become vertices, and not polygons; see Instances.h.
  ForDisplay instancing = ForDisplay::Auto;
  /// Direction colours fade to black, and not to grey.
  bool emphasize = false;
};

/// Polygons with the samples' arrays and, if the samples have a frame, an image of them.
/// `instanced` is what `settings.instancing` comes to.
Outputs drawGlyphs(const Samples& samples, const GlyphSettings& settings, bool instanced,
                   const Execution& execution);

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
