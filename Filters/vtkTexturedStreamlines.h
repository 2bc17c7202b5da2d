/**
 * @class vtkTexturedStreamlines
 * @brief Draws evenly spaced, thick streamlines that carry an exemplar, and weaves two sets of
 * them.
 *
 * After Taponecco, "Steerable Texture Synthesis for Vector Field Visualization" (2006), sections
 * 5.3.2 and 5.3.3. Input 0 holds the field. Input 1 is an optional exemplar image.
 * See docs/textured-streamlines.md.
 */
#ifndef vtkTexturedStreamlines_h
#define vtkTexturedStreamlines_h

#include "vtkExemplarAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkTexturedStreamlines : public vtkExemplarAlgorithm
{
public:
  static vtkTexturedStreamlines* New();
  vtkTypeMacro(vtkTexturedStreamlines, vtkExemplarAlgorithm);

  enum Weaves
  {
    WEAVE_NONE,
    WEAVE_ANGLE,
    WEAVE_SECOND_FIELD,
    WEAVE_AUTO
  };
  enum TechniqueArrayIndices
  {
    SCALE_ARRAY = FIRST_TECHNIQUE_ARRAY,
    SECOND_FIELD_ARRAY
  };

  ///@{
  /// The distance between lines in pixels, and the ribbons' width as a share of it. A line ends
  /// when it comes within ClosestApproach times the spacing of another.
  ftPropertyMacro(Spacing, double);
  ftPropertyMacro(Thickness, double);
  ftPropertyMacro(ClosestApproach, double);
  ///@}

  /// How dark the ribbons' edges are, from 0 to 1.
  ftPropertyMacro(Outline, double);

  /// Starts each ribbon at its own place in the exemplar.
  ftSwitchMacro(RandomOffsets);

  /// Magnifies the exemplar. At 1 an image keeps its pixels, and a pattern fits the ribbon.
  ftPropertyMacro(TextureScale, double);

  ///@{
  /// An optional array, or else the field's magnitude, that varies the scale: by the first factor
  /// where it is least and by the second where it is greatest.
  ftArrayMacro(ScaleArray);
  ftSwitchMacro(ScaleByMagnitude);
  ftVector2Macro(ScaleFactors, double);
  ///@}

  ///@{
  /// The grey between the ribbons, or holes in its place.
  ftPropertyMacro(GapTone, double);
  ftSwitchMacro(TransparentGaps);
  ///@}

  ///@{
  /// Interlaces a second set of ribbons, which follow the field turned by WeaveAngle degrees, or
  /// SecondField.
  ftPropertyMacro(Weave, int);
  ftPropertyMacro(WeaveAngle, double);
  ///@}

  ///@{
  /// The second set's exemplar: the file, else the pattern.
  ftStringMacro(SecondExemplarFile);
  ftPropertyMacro(SecondPattern, int);
  ///@}

  ///@{
  /// Keeps the lines in place from frame to frame, and slides their texture; see docs/motion.md. A
  /// scale of 1 is the true speed, and 0 chooses one.
  ftSwitchMacro(Advect);
  ftPropertyMacro(AdvectionScale, double);
  ///@}

protected:
  vtkTexturedStreamlines();
};

#endif
