#include "vtkFieldGlyphs.h"

#include "Core/Techniques/Glyphs/GlyphsFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFieldGlyphs);

vtkFieldGlyphs::vtkFieldGlyphs() : Superclass(std::make_unique<ft::GlyphsFilter>()) {}
