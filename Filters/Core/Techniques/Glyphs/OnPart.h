#pragma once

#include "Core/Techniques/Glyphs/SolidMesh.h"
#include "Core/Techniques/Packing/Part.h"

namespace ft
{

/// Glyphs, followed by the triangles of the surface that they lie on.
///
/// A flat glyph is projected onto the triangles under it and cut along their edges, so it follows
/// every bend and stops at creases and borders. It is then raised a little: outwards on a closed
/// body, and to both sides of an open shell. A glyph with a body of its own is half sunk.
///
/// Each point has its sample's `arrays`. The surface's have no values, and grey for colours.
Output glyphsOnPart(const std::vector<packing::Glyph>& glyphs, bool solid, const Arrays& arrays,
                    const packing::GlyphOptions& options, const Part& part,
                    const Execution& execution);

} // namespace ft
