#pragma once

#include "Core/Techniques/Glyphs/GlyphsFilter.h"
#include "Core/Techniques/Packing/SamplerFilter.h"

namespace ft
{

/// The sampler and the glyphs in one; see docs/packed-glyphs.md. Output 0 is the polygons.
class PackedGlyphsFilter : public SamplerFilter
{
public:
  /// `withImage` adds output 1, a picture of them, for a host that has no view.
  explicit PackedGlyphsFilter(bool withImage = false);

  Outputs run(const Request& request) override;

  GlyphSettings drawing;

protected:
  Plan makePlan(const Request& request) override;
};

} // namespace ft
