/**
 * @class vtkSteerableTextureSynthesis
 * @brief Grows an example texture along a field, in a plane or a volume.
 *
 * After Taponecco, "Steerable Texture Synthesis for Vector Field Visualization" (2006).
 * Input 0 holds the field. The others are optional: 1 is an exemplar image, 2 holds a second field,
 * and 3 is a picture to inpaint. See docs/steerable-texture-synthesis.md.
 */
#ifndef vtkSteerableTextureSynthesis_h
#define vtkSteerableTextureSynthesis_h

#include "vtkExemplarAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkSteerableTextureSynthesis : public vtkExemplarAlgorithm
{
public:
  static vtkSteerableTextureSynthesis* New();
  vtkTypeMacro(vtkSteerableTextureSynthesis, vtkExemplarAlgorithm);

  enum Borders
  {
    BORDER_AUTO,
    TOROIDAL,
    MIRRORED,
    CROPPED
  };
  enum Searches
  {
    FAST,
    EXHAUSTIVE
  };
  enum Neighborhoods
  {
    FULL,
    CAUSAL
  };
  enum Weightings
  {
    SQUARE,
    CIRCULAR,
    ELLIPTICAL,
    BLOBS
  };
  enum Drivers
  {
    BY_ARRAY,
    BY_MAGNITUDE,
    BY_X,
    BY_Y,
    BY_Z,
    BY_CURVATURE
  };
  enum Mixings
  {
    CHOOSE,
    BLEND
  };
  enum SynthesisArrayIndices
  {
    SECOND_FIELD_ARRAY = FIRST_TECHNIQUE_ARRAY,
    MIX_ARRAY,
    SCALE_ARRAY,
    SHEAR_ARRAY,
    BRIGHTNESS_ARRAY,
    CONTRAST_ARRAY,
    BLUR_ARRAY,
    EMBOSS_ARRAY,
    COLOR_ARRAY,
    SECOND_INPUT_FIELD_ARRAY,
    INPAINT_MASK_ARRAY
  };

  ///@{
  /// Output pixels for each of the exemplar's own, and what lies past its edges.
  ftPropertyMacro(ExemplarScale, double);
  ftPropertyMacro(Border, int);
  ///@}

  ///@{
  /// FAST corrects coherent patches in parallel. EXHAUSTIVE is the thesis's scan line. Levels 0
  /// suits the pyramid to the exemplar.
  ftPropertyMacro(Search, int);
  ftPropertyMacro(Levels, int);
  ftPropertyMacro(Passes, int);
  ///@}

  ///@{
  /// For EXHAUSTIVE. CAUSAL stops after the first pass. Any match within a share Epsilon of the
  /// least distance may be taken, or the first whose RMS difference is at most EarlyExit.
  ftPropertyMacro(Neighborhood, int);
  ftPropertyMacro(Epsilon, double);
  ftPropertyMacro(EarlyExit, double);
  ///@}

  ///@{
  /// The window that is compared: its odd width, its weights, the ratio of their axes, the angle in
  /// degrees between BLOBS, and the difference in tone at which weights fall off (0 for never).
  ftPropertyMacro(NeighborhoodSize, int);
  ftPropertyMacro(Weighting, int);
  ftPropertyMacro(Elongation, double);
  ftPropertyMacro(BlobAngle, double);
  ftPropertyMacro(BilateralRange, double);
  ///@}

  ///@{
  /// The sample matrix: how many directions and scales it has (0 for any), and whether the exemplar
  /// curves with the field.
  ftPropertyMacro(AngleSteps, int);
  ftPropertyMacro(ScaleSteps, int);
  ftSwitchMacro(Bend);
  ///@}

  ///@{
  /// The operators. Each is set by one of Drivers, and is off for BY_ARRAY without an array. Its
  /// range, or its two colours, hold where the driver is least and greatest.
  ftPropertyMacro(ScaleBy, int);
  ftArrayMacro(ScaleArray);
  ftVector2Macro(ScaleRange, double);
  ftPropertyMacro(ShearBy, int);
  ftArrayMacro(ShearArray);
  ftVector2Macro(ShearRange, double);
  ftPropertyMacro(BrightnessBy, int);
  ftArrayMacro(BrightnessArray);
  ftVector2Macro(BrightnessRange, double);
  ftPropertyMacro(ContrastBy, int);
  ftArrayMacro(ContrastArray);
  ftVector2Macro(ContrastRange, double);
  ftPropertyMacro(BlurBy, int);
  ftArrayMacro(BlurArray);
  ftVector2Macro(BlurRange, double);
  ftPropertyMacro(EmbossBy, int);
  ftArrayMacro(EmbossArray);
  ftVector2Macro(EmbossRange, double);
  ftPropertyMacro(ColorBy, int);
  ftArrayMacro(ColorArray);
  ftVector3Macro(LowColor, double);
  ftVector3Macro(HighColor, double);
  ///@}

  /// Averages the result along the streamlines, over this many pixels each way.
  ftPropertyMacro(Smoothing, int);

  ///@{
  /// Further exemplars, each a pattern's name or a file. They follow the first as the driver grows,
  /// which for BY_ARRAY without an array is the magnitude.
  void AddExemplar(const char* patternOrFile);
  void RemoveAllExemplars();
  ftPropertyMacro(MixBy, int);
  ftArrayMacro(MixArray);
  ftPropertyMacro(Mixing, int);
  ///@}

  ///@{
  /// A pattern's name or a file for each class of singularity, used within the radius, in pixels.
  ftStringMacro(SaddleExemplar);
  ftStringMacro(CenterExemplar);
  ftStringMacro(AttractingNodeExemplar);
  ftStringMacro(RepellingNodeExemplar);
  ftStringMacro(AttractingFocusExemplar);
  ftStringMacro(RepellingFocusExemplar);
  ftStringMacro(HigherOrderExemplar);
  ftStringMacro(WedgeExemplar);
  ftStringMacro(TrisectorExemplar);
  ftPropertyMacro(SingularityRadius, double);
  ///@}

  ///@{
  /// The field to weave in is an array of the second input if there is one, else SecondField of the
  /// first, else a tensor's other eigenvector.
  void SetSecondInputConnection(vtkAlgorithmOutput* from) { this->SetInputConnection(2, from); }
  void SetSecondInputData(vtkDataObject* data) { this->SetInputDataObject(2, data); }
  ftArrayMacro(SecondInputField);
  ftSwitchMacro(WeaveEigenvectors);
  ///@}

  ///@{
  /// The strands of a weave: the second set's pattern or file, their spacing in pixels, and the
  /// share of it that they fill.
  ftStringMacro(SecondExemplar);
  ftPropertyMacro(StrandSpacing, double);
  ftPropertyMacro(StrandWidth, double);
  ///@}

  ///@{
  /// A picture of which only some pixels are synthesized: those without data, and those where an
  /// array of input 0 is 0.5 or more.
  void SetInpaintImageConnection(vtkAlgorithmOutput* from) { this->SetInputConnection(3, from); }
  void SetInpaintImageData(vtkImageData* data) { this->SetInputDataObject(3, data); }
  ftArrayMacro(InpaintMask);
  ///@}

  ///@{
  /// Makes each time step resemble the one before it.
  ftSwitchMacro(TemporalCoherence);
  ftPropertyMacro(TemporalWeight, double);
  ///@}

protected:
  vtkSteerableTextureSynthesis();
};

#endif
