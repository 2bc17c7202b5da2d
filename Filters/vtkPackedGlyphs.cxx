#include "vtkPackedGlyphs.h"

#include "Core/Techniques/Glyphs/PackedGlyphsFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkPackedGlyphs);

vtkPackedGlyphs::vtkPackedGlyphs() : Superclass(std::make_unique<ft::PackedGlyphsFilter>()) {}
