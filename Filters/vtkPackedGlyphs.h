/**
 * @class vtkPackedGlyphs
 * @brief Draws a tensor or vector field as glyphs that fill a plane, a surface or a volume without
 * overlap.
 *
 * It is vtkAnisotropicEllipseSampler and vtkFieldGlyphs in one, and takes the latter's Shapes and
 * Colorings. Its only output is the polygons, with the input's arrays. See docs/packed-glyphs.md.
 */
#ifndef vtkPackedGlyphs_h
#define vtkPackedGlyphs_h

#include "vtkAnisotropicEllipseSampler.h"

class FIELDTEXTURESFILTERS_EXPORT vtkPackedGlyphs : public vtkAnisotropicEllipseSampler
{
public:
  static vtkPackedGlyphs* New();
  vtkTypeMacro(vtkPackedGlyphs, vtkAnisotropicEllipseSampler);

  /// Spends more and smaller glyphs where stress is high or diffusion has a distinct direction, and
  /// darkens the direction colours elsewhere. Off, as by default, sizes follow the eigenvalues.
  ftSwitchMacro(Emphasize);

  ///@{
  /// See vtkFieldGlyphs.
  ftPropertyMacro(Shape, int);
  ftPropertyMacro(GlyphScale, double);
  ftPropertyMacro(Coloring, int);
  ftPropertyMacro(Sharpness, double);
  ftPropertyMacro(Segments, int);
  ftDisplaySwitchMacro(Instancing);
  ///@}

protected:
  vtkPackedGlyphs();
};

#endif
