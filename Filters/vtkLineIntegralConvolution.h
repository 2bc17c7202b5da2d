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

namespace ft
{
struct LicOptions;
struct NoiseOptions;
} // namespace ft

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
    SPARSE_SPOTS
  };
  enum TexturePlacements
  {
    PLACE_AUTO,
    PLACE_WRAP,
    PLACE_RESAMPLE
  };

  ///@{
  /// FAST shares Runge-Kutta streamlines among pixels. CELL_WALK is the paper's equations 1 to 6,
  /// and DDA the straight lines of its section 3.
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);
  ///@}

  ///@{
  /// Pixels each way along the streamline. 0 passes the texture through.
  vtkSetMacro(Length, double);
  vtkGetMacro(Length, double);
  ///@}

  ///@{
  /// The weights along the streamline. RIPPLE has Cycles waves, which move downstream as Phase, in
  /// radians, grows.
  vtkSetMacro(Kernel, int);
  vtkGetMacro(Kernel, int);
  vtkSetMacro(Phase, double);
  vtkGetMacro(Phase, double);
  vtkSetMacro(Cycles, double);
  vtkGetMacro(Cycles, double);
  ///@}

  ///@{
  /// Convolutions in a row, with sharpening between them.
  vtkSetMacro(Passes, int);
  vtkGetMacro(Passes, int);
  ///@}

  ///@{
  /// FIXED darkens the pixels whose streamline ends early.
  vtkSetMacro(Normalization, int);
  vtkGetMacro(Normalization, int);
  ///@}

  ///@{
  /// Shortens the streamlines where the magnitude is below the reference. A reference of 0 takes
  /// the 99th percentile of the magnitudes.
  vtkSetMacro(ScaleLengthByMagnitude, bool);
  vtkGetMacro(ScaleLengthByMagnitude, bool);
  vtkBooleanMacro(ScaleLengthByMagnitude, bool);
  vtkSetMacro(ReferenceMagnitude, double);
  vtkGetMacro(ReferenceMagnitude, double);
  ///@}

  ///@{
  /// What a zero vector shows. ZERO_AUTO is neutral grey, or the input texture if there is one.
  vtkSetMacro(ZeroVectors, int);
  vtkGetMacro(ZeroVectors, int);
  ///@}

  ///@{
  /// Pixels whose magnitude is outside these bounds are skipped and become holes. An upper bound of
  /// 0 sets no limit.
  vtkSetVector2Macro(MagnitudeWindow, double);
  vtkGetVector2Macro(MagnitudeWindow, double);
  ///@}

  ///@{
  /// The built-in noise. The Butterworth cutoff is in cycles per pixel. Spots have a diameter in
  /// pixels and cover the given share of the domain.
  vtkSetMacro(Noise, int);
  vtkGetMacro(Noise, int);
  vtkSetMacro(NoiseCutoff, double);
  vtkGetMacro(NoiseCutoff, double);
  vtkSetMacro(SpotSize, double);
  vtkGetMacro(SpotSize, double);
  vtkSetMacro(SpotDensity, double);
  vtkGetMacro(SpotDensity, double);
  ///@}

  ///@{
  /// The optional image to convolve. PLACE_WRAP tiles or crops it pixel for pixel; PLACE_RESAMPLE
  /// takes it where it lies in world space; PLACE_AUTO resamples if it lies where the field does.
  void SetInputTextureConnection(vtkAlgorithmOutput* texture)
  {
    this->SetInputConnection(1, texture);
  }
  void SetInputTextureData(vtkImageData* texture) { this->SetInputDataObject(1, texture); }
  vtkSetMacro(TexturePlacement, int);
  vtkGetMacro(TexturePlacement, int);
  ///@}

protected:
  vtkLineIntegralConvolution();
  ~vtkLineIntegralConvolution() override = default;

  void CheckProperties(const ft::Lattice& lattice) override;
  ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece) override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  bool HasVolumeForm() override { return true; }
  bool UsesWholeField() override
  {
    return this->ScaleLengthByMagnitude && this->ReferenceMagnitude == 0;
  }
  double GetBytesPerPixel() override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  ft::LicOptions GetOptions();
  ft::NoiseOptions GetNoiseOptions() const;

  int Method = FAST;
  double Length = 20;
  int Kernel = BOX;
  double Phase = 0;
  double Cycles = 3;
  int Passes = 1;
  int Normalization = VARIABLE;
  bool ScaleLengthByMagnitude = false;
  double ReferenceMagnitude = 0;
  int ZeroVectors = ZERO_AUTO;
  double MagnitudeWindow[2] = {0, 0};
  int Noise = WHITE;
  double NoiseCutoff = 0.25;
  double SpotSize = 3;
  double SpotDensity = 0.03;
  int TexturePlacement = PLACE_AUTO;
};

#endif
