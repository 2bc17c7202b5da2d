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

namespace ft
{
struct SpotNoiseOptions;
} // namespace ft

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
    SCALE_BY_EIGENVALUES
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

  ///@{
  /// CONVOLUTION sums white noise under the spot chosen at each pixel. SPLAT adds randomly placed
  /// spots, and BENT lays them along streamlines. FOURIER gives one fixed spot random phases.
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);
  ///@}

  ///@{
  /// The spot, and its size in pixels along the field and across it: a line's length, the radii of
  /// an ellipse or a Gaussian, or else the width and the height.
  vtkSetMacro(Shape, int);
  vtkGetMacro(Shape, int);
  vtkSetVector2Macro(Size, double);
  vtkGetVector2Macro(Size, double);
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
  vtkSetMacro(ScaleSizeBy, int);
  vtkGetMacro(ScaleSizeBy, int);
  void SetSizeArray(const char* name) { this->SetArrayChoice(SIZE_ARRAY, name); }
  vtkSetMacro(ReferenceValue, double);
  vtkGetMacro(ReferenceValue, double);
  ///@}

  ///@{
  /// For SPLAT and BENT: spots per pixel. 0 suits it to the local size of the spots.
  vtkSetMacro(Density, double);
  vtkGetMacro(Density, double);
  ///@}

  ///@{
  /// For FOURIER: the spot's direction, in degrees anticlockwise from the plane's first axis.
  vtkSetMacro(Angle, double);
  vtkGetMacro(Angle, double);
  ///@}

  ///@{
  /// The distribution of the weights.
  vtkSetMacro(Noise, int);
  vtkGetMacro(Noise, int);
  vtkSetMacro(NoiseMean, double);
  vtkGetMacro(NoiseMean, double);
  vtkSetMacro(NoiseDeviation, double);
  vtkGetMacro(NoiseDeviation, double);
  ///@}

  ///@{
  /// CIRCULAR wraps the noise around at the borders. LINEAR has none beyond them.
  vtkSetMacro(Borders, int);
  vtkGetMacro(Borders, int);
  ///@}

  ///@{
  /// Keeps brightness and contrast the same under spots of any area. CONTRAST_NONE overrides it.
  vtkSetMacro(Normalize, bool);
  vtkGetMacro(Normalize, bool);
  vtkBooleanMacro(Normalize, bool);
  ///@}

protected:
  vtkSpotNoiseTexture();
  ~vtkSpotNoiseTexture() override = default;

  ft::InputUse GetInputUse() override;
  void CheckProperties(const ft::Lattice& lattice) override;
  ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece) override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  bool UsesWholeField() override { return this->IsScaled() && this->ReferenceValue == 0; }
  double GetBytesPerPixel() override { return this->IsScaled() ? 44 : 24; }
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  bool IsScaled() const { return this->ScaleSizeBy != SCALE_NONE && this->Method != FOURIER; }
  ft::SpotNoiseOptions GetOptions() const;

  int Method = CONVOLUTION;
  int Shape = LINE;
  double Size[2] = {20, 5};
  int ScaleSizeBy = SCALE_NONE;
  double ReferenceValue = 0;
  double Density = 0;
  double Angle = 0;
  int Noise = GAUSSIAN_NOISE;
  double NoiseMean = 0;
  double NoiseDeviation = 0.2;
  int Borders = CIRCULAR;
  bool Normalize = true;
};

#endif
