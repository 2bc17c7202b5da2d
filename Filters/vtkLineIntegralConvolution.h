/**
 * @class vtkLineIntegralConvolution
 * @brief Blurs a texture along the streamlines of a field, in a plane or a volume.
 *
 * After Cabral and Leedom, "Imaging Vector Fields Using Line Integral Convolution" (1993).
 * Input 0 holds the field. Input 1 is an optional grey or colour image that replaces the noise.
 * See docs/line-integral-convolution.md.
 */
#ifndef vtkLineIntegralConvolution_h
#define vtkLineIntegralConvolution_h

#include "vtkTextureAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkLineIntegralConvolution : public vtkTextureAlgorithm
{
public:
  static vtkLineIntegralConvolution* New();
  vtkTypeMacro(vtkLineIntegralConvolution, vtkTextureAlgorithm);

  enum Methods
  {
    FAST,
    CELL_WALK,
    DDA
  };
  enum Kernels
  {
    BOX,
    TRIANGLE,
    HANNING,
    RAMP,
    RIPPLE
  };
  enum Normalizations
  {
    VARIABLE,
    FIXED
  };
  enum ZeroVectorLooks
  {
    ZERO_AUTO,
    ZERO_GREY,
    ZERO_TEXTURE,
    ZERO_BLACK,
    ZERO_HOLE
  };
  enum Noises
  {
    WHITE,
    BUTTERWORTH,
    ONE_OVER_F,
    SPARSE_SPOTS,
    NOISE_AUTO
  };
  enum TexturePlacements
  {
    PLACE_AUTO,
    PLACE_WRAP,
    PLACE_RESAMPLE
  };

  /// FAST shares Runge-Kutta streamlines among pixels. CELL_WALK is the paper's equations 1 to 6,
  /// and DDA the straight lines of its section 3.
  ftPropertyMacro(Method, int);

  /// Pixels each way along the streamline. 0 passes the texture through.
  ftPropertyMacro(Length, double);

  ///@{
  /// The weights along the streamline. RIPPLE has Cycles waves, which move downstream as Phase, in
  /// radians, grows.
  ftPropertyMacro(Kernel, int);
  ftPropertyMacro(Phase, double);
  ftPropertyMacro(Cycles, double);
  ///@}

  /// Convolutions in a row, with sharpening between them. The default, 0, takes two for still
  /// streaks of dense noise, and otherwise one.
  ftPropertyMacro(Passes, int);

  /// FIXED darkens the pixels whose streamline ends early.
  ftPropertyMacro(Normalization, int);

  ///@{
  /// Shortens the streamlines where the magnitude is below the reference. A reference of 0 takes
  /// the 99th percentile of the magnitudes.
  ftSwitchMacro(ScaleLengthByMagnitude);
  ftPropertyMacro(ReferenceMagnitude, double);
  ///@}

  /// What a zero vector shows. ZERO_AUTO is neutral grey, or the input texture if there is one.
  ftPropertyMacro(ZeroVectors, int);

  /// Pixels whose magnitude is outside these bounds are skipped and become holes. An upper bound of
  /// 0 sets no limit.
  ftVector2Macro(MagnitudeWindow, double);

  ///@{
  /// The built-in noise. The Butterworth cutoff is in cycles per pixel. Spots have a diameter in
  /// pixels and cover the given share of the domain.
  ftPropertyMacro(Noise, int);
  ftPropertyMacro(NoiseCutoff, double);
  ftPropertyMacro(SpotSize, double);
  ftPropertyMacro(SpotDensity, double);
  ///@}

  /// In a volume, NOISE_AUTO gives sparse streaks, of which a line of sight meets about this many.
  ftPropertyMacro(StreakDensity, double);

  ///@{
  /// The optional image to convolve. PLACE_WRAP tiles or crops it pixel for pixel; PLACE_RESAMPLE
  /// takes it where it lies in world space; PLACE_AUTO resamples if it lies where the field does.
  void SetInputTextureConnection(vtkAlgorithmOutput* texture)
  {
    this->SetInputConnection(1, texture);
  }
  void SetInputTextureData(vtkImageData* texture) { this->SetInputDataObject(1, texture); }
  ftPropertyMacro(TexturePlacement, int);
  ///@}

  ///@{
  /// Carries the noise along pathlines; see docs/motion.md. A scale of 1 is the true speed, and 0
  /// chooses one.
  ftSwitchMacro(Advect);
  ftPropertyMacro(AdvectionScale, double);
  ///@}

protected:
  vtkLineIntegralConvolution();
};

#endif
