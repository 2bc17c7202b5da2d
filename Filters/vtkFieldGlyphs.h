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

namespace ft
{
namespace packing
{
struct GlyphOptions;
}
} // namespace ft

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
    SUPERQUADRIC
  };
  enum Colorings
  {
    COLOR_AUTO,
    COLOR_DIRECTION,
    COLOR_NONE
  };

  ///@{
  /// The glyph, and its size: at 1 it just fits its ellipse.
  vtkSetMacro(Shape, int);
  vtkGetMacro(Shape, int);
  vtkSetMacro(GlyphScale, double);
  vtkGetMacro(GlyphScale, double);
  ///@}

  ///@{
  /// What the array Color shows. COLOR_AUTO takes a picture's colours or a diffusion tensor's
  /// direction, and otherwise makes no such array.
  vtkSetMacro(Coloring, int);
  vtkGetMacro(Coloring, int);
  ///@}

  ///@{
  /// How soon a superquadric gains edges as it gets longer.
  vtkSetMacro(Sharpness, double);
  vtkGetMacro(Sharpness, double);
  ///@}

  ///@{
  /// Points around an ellipse or a superquadric.
  vtkSetMacro(Segments, int);
  vtkGetMacro(Segments, int);
  ///@}

protected:
  vtkFieldGlyphs();

  void Announce(const ft::Update& update) override;
  void Execute(const ft::Update& update) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

private:
  ft::packing::GlyphOptions GetOptions() const;

  int Shape = ELLIPSE;
  double GlyphScale = 1;
  int Coloring = COLOR_AUTO;
  double Sharpness = 3;
  int Segments = 32;
};

#endif
