#pragma once

class vtkSMProxy;

/// What a display of glyphs sets otherwise than ParaView would.
namespace ft
{

/// Flat glyphs take much of their light from all sides, so that they keep the colours of their
/// legend. Solid ones need shade. Light that the user has set stays.
void lightGlyphs(vtkSMProxy* display, bool solid);

/// The surface under glyphs has no values. This shows it in grey, and not in ParaView's yellow for
/// NaN, unless the user has chosen that colour.
void makePartGrey(vtkSMProxy* display);

/// ParaView's colour map loses weak arrows on its own background, and middling ones on white. This
/// gives the map of Magnitude the colours of the glyphs' image, unless it is in use or edited.
void inkGlyphs(vtkSMProxy* display);

} // namespace ft
