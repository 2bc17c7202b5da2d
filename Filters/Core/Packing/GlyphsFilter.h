#pragma once

#include "Core/Packing/SampleFilter.h"

namespace ft
{

/// Draws samples as glyphs that fit their ellipses; see docs/packed-glyphs.md. Output 0 is polygons
/// with the samples' arrays, and output 1 an antialiased image of them.
class GlyphsFilter : public SampleFilter
{
public:
  /// Auto takes a picture's colours or a diffusion tensor's direction, and otherwise none.
  enum class Coloring
  {
    Auto,
    Direction,
    None
  };

  GlyphsFilter();

  Outputs run(const Request& request) override;

  packing::GlyphOptions glyphs;
  Coloring coloring = Coloring::Auto;

protected:
  Plan makePlan(const Request& request) override;
};

} // namespace ft
