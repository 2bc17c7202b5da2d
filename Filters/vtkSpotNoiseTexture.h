/**
 * @class vtkSpotNoiseTexture
 * @brief Sums randomly weighted spots that turn and scale with a field.
 *
 * After Lai, "Texture Synthesis for Data Visualization Using Spot Noise" (1994).
 * Input 0 holds the field; the FOURIER method takes only its domain, and runs without it too.
 * Input 1 is the picture for the IMAGE shape. See docs/spot-noise.md.
 */
#ifndef vtkSpotNoiseTexture_h
#define vtkSpotNoiseTexture_h

#include "vtkTextureAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkSpotNoiseTexture : public vtkTextureAlgorithm
{
public:
  static vtkSpotNoiseTexture* New();
  vtkTypeMacro(vtkSpotNoiseTexture, vtkTextureAlgorithm);

  enum Methods
  {
    CONVOLUTION,
    SPLAT,
    BENT,
    FOURIER
  };
  enum Shapes
  {
    LINE,
    ELLIPSE,
    RECTANGLE,
    CROSS,
    GAUSSIAN,
    IMAGE
  };
  enum SizeScalings
  {
    SCALE_NONE,
    SCALE_BY_MAGNITUDE,
    SCALE_BY_ARRAY,
    SCALE_BY_EIGENVALUES,
    SCALE_AUTO
  };
  enum Noises
  {
    UNIFORM_NOISE,
    GAUSSIAN_NOISE
  };
  enum BorderTypes
  {
    CIRCULAR,
    LINEAR
  };
  enum SpotArrayIndices
  {
    SIZE_ARRAY = FIRST_TECHNIQUE_ARRAY
  };

  /// CONVOLUTION sums white noise under the spot chosen at each pixel. SPLAT adds randomly placed
  /// spots, and BENT lays them along streamlines. FOURIER gives one fixed spot random phases.
  ftPropertyMacro(Method, int);

  ///@{
  /// The spot, and its size in pixels along the field and across it: a line's length, the radii of
  /// an ellipse or a Gaussian, or else the width and the height.
  ftPropertyMacro(Shape, int);
  ftVector2Macro(Size, double);
  void SetSize(double both) { this->SetSize(both, both); }
  ///@}

  ///@{
  /// The grey or colour picture for the IMAGE shape. Its x axis lies along the field.
  void SetSpotImageConnection(vtkAlgorithmOutput* image) { this->SetInputConnection(1, image); }
  void SetSpotImageData(vtkImageData* image) { this->SetInputDataObject(1, image); }
  ///@}

  ///@{
  /// Shrinks the spots where a value is below the reference; 0 takes the 99th percentile. An array
  /// has one component for both sizes, or one for each. Both eigenvalues scale the first size.
  ftPropertyMacro(ScaleSizeBy, int);
  ftArrayMacro(SizeArray);
  ftPropertyMacro(ReferenceValue, double);
  ///@}

  /// For SPLAT and BENT: spots per pixel. 0 suits it to the local size of the spots.
  ftPropertyMacro(Density, double);

  /// For FOURIER: the spot's direction, in degrees anticlockwise from the plane's first axis.
  ftPropertyMacro(Angle, double);

  ///@{
  /// The distribution of the weights.
  ftPropertyMacro(Noise, int);
  ftPropertyMacro(NoiseMean, double);
  ftPropertyMacro(NoiseDeviation, double);
  ///@}

  /// CIRCULAR wraps the noise around at the borders. LINEAR has none beyond them.
  ftPropertyMacro(Borders, int);

  /// Keeps brightness and contrast the same under spots of any area. CONTRAST_NONE overrides it.
  ftSwitchMacro(Normalize);

  ///@{
  /// Carries the noise or the spots along pathlines; see docs/motion.md. A scale of 1 is the true
  /// speed, and 0 chooses one.
  ftSwitchMacro(Advect);
  ftPropertyMacro(AdvectionScale, double);
  ///@}

protected:
  vtkSpotNoiseTexture();
};

#endif
