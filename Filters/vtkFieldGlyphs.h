/**
 * @class vtkFieldGlyphs
 * @brief Draws samples as glyphs that fit their ellipses, both as polygons and as an image.
 *
 * Output 0 is the polygons, with the samples' arrays. Output 1 is an antialiased image of the same
 * glyphs, which serves as line integral convolution's input texture. See docs/packed-glyphs.md.
 */
#ifndef vtkFieldGlyphs_h
#define vtkFieldGlyphs_h

#include "vtkSampleAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkFieldGlyphs : public vtkSampleAlgorithm
{
public:
  static vtkFieldGlyphs* New();
  vtkTypeMacro(vtkFieldGlyphs, vtkSampleAlgorithm);

  enum Shapes
  {
    ELLIPSE,
    ARROW,
    RECTANGLE,
    SUPERQUADRIC,
    CYLINDER,
    SHAPE_AUTO
  };
  enum Colorings
  {
    COLOR_AUTO,
    COLOR_DIRECTION,
    COLOR_NONE
  };

  ///@{
  /// The glyph, and its size: at 1 it just fits its ellipse. SHAPE_AUTO is an arrow for a vector
  /// with a sign, and otherwise an ellipse.
  ftPropertyMacro(Shape, int);
  ftPropertyMacro(GlyphScale, double);
  ///@}

  /// What the array Color shows. COLOR_AUTO takes a stress's sign, a picture's colours or a
  /// diffusion tensor's direction, and otherwise makes no such array.
  ftPropertyMacro(Coloring, int);

  /// How soon a superquadric gains edges as it gets longer.
  ftPropertyMacro(Sharpness, double);

  /// Points around an ellipse or a superquadric.
  ftPropertyMacro(Segments, int);

  /// Gives solid glyphs as one vertex each, with what ParaView needs to draw them as instances.
  ftDisplaySwitchMacro(Instancing);

  /// Gives the image's Color an alpha. Off, only a picture or a direction has Color, over black.
  ftSwitchMacro(TransparentGround);

protected:
  vtkFieldGlyphs();
};

#endif
