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

#include "vtkTextureAlgorithm.h"

namespace ft
{
struct Driver;
struct Field;
struct SynthesisOptions;
struct SynthesisRecipe;
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkSteerableTextureSynthesis : public vtkTextureAlgorithm
{
public:
  static vtkSteerableTextureSynthesis* New();
  vtkTypeMacro(vtkSteerableTextureSynthesis, vtkTextureAlgorithm);

  enum Patterns
  {
    STRIPES,
    RAMPS,
    STREAMLETS,
    ARROWS,
    FABRIC,
    BRICKS
  };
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
  /// The exemplar: the image input if there is one, else the file, else the pattern. The direction,
  /// in degrees, is the one in it that is laid along the field. The scale is in output pixels for
  /// each of its own.
  void SetExemplarConnection(vtkAlgorithmOutput* from) { this->SetInputConnection(1, from); }
  void SetExemplarData(vtkImageData* data) { this->SetInputDataObject(1, data); }
  vtkSetStdStringFromCharMacro(ExemplarFile);
  vtkGetCharFromStdStringMacro(ExemplarFile);
  vtkSetMacro(Pattern, int);
  vtkGetMacro(Pattern, int);
  vtkSetMacro(ExemplarDirection, double);
  vtkGetMacro(ExemplarDirection, double);
  vtkSetMacro(ExemplarScale, double);
  vtkGetMacro(ExemplarScale, double);
  vtkSetMacro(Border, int);
  vtkGetMacro(Border, int);
  ///@}

  ///@{
  /// FAST corrects coherent patches in parallel. EXHAUSTIVE is the thesis's scan line. Levels 0
  /// suits the pyramid to the exemplar.
  vtkSetMacro(Search, int);
  vtkGetMacro(Search, int);
  vtkSetMacro(Levels, int);
  vtkGetMacro(Levels, int);
  vtkSetMacro(Passes, int);
  vtkGetMacro(Passes, int);
  ///@}

  ///@{
  /// For EXHAUSTIVE. CAUSAL stops after the first pass. Any match within a share Epsilon of the
  /// least distance may be taken, or the first whose RMS difference is at most EarlyExit.
  vtkSetMacro(Neighborhood, int);
  vtkGetMacro(Neighborhood, int);
  vtkSetMacro(Epsilon, double);
  vtkGetMacro(Epsilon, double);
  vtkSetMacro(EarlyExit, double);
  vtkGetMacro(EarlyExit, double);
  ///@}

  ///@{
  /// The window that is compared: its odd width, its weights, the ratio of their axes, the angle in
  /// degrees between BLOBS, and the difference in tone at which weights fall off (0 for never).
  vtkSetMacro(NeighborhoodSize, int);
  vtkGetMacro(NeighborhoodSize, int);
  vtkSetMacro(Weighting, int);
  vtkGetMacro(Weighting, int);
  vtkSetMacro(Elongation, double);
  vtkGetMacro(Elongation, double);
  vtkSetMacro(BlobAngle, double);
  vtkGetMacro(BlobAngle, double);
  vtkSetMacro(BilateralRange, double);
  vtkGetMacro(BilateralRange, double);
  ///@}

  ///@{
  /// The sample matrix: how many directions and scales it has (0 for any), and whether the exemplar
  /// curves with the field.
  vtkSetMacro(AngleSteps, int);
  vtkGetMacro(AngleSteps, int);
  vtkSetMacro(ScaleSteps, int);
  vtkGetMacro(ScaleSteps, int);
  vtkSetMacro(Bend, bool);
  vtkGetMacro(Bend, bool);
  vtkBooleanMacro(Bend, bool);
  ///@}

  ///@{
  /// The operators. Each is set by one of Drivers, and is off for BY_ARRAY without an array. Its
  /// range, or its two colours, hold where the driver is least and greatest.
  vtkSetMacro(ScaleBy, int);
  vtkGetMacro(ScaleBy, int);
  void SetScaleArray(const char* name) { this->SetArrayChoice(SCALE_ARRAY, name); }
  vtkSetVector2Macro(ScaleRange, double);
  vtkGetVector2Macro(ScaleRange, double);
  vtkSetMacro(ShearBy, int);
  vtkGetMacro(ShearBy, int);
  void SetShearArray(const char* name) { this->SetArrayChoice(SHEAR_ARRAY, name); }
  vtkSetVector2Macro(ShearRange, double);
  vtkGetVector2Macro(ShearRange, double);
  vtkSetMacro(BrightnessBy, int);
  vtkGetMacro(BrightnessBy, int);
  void SetBrightnessArray(const char* name) { this->SetArrayChoice(BRIGHTNESS_ARRAY, name); }
  vtkSetVector2Macro(BrightnessRange, double);
  vtkGetVector2Macro(BrightnessRange, double);
  vtkSetMacro(ContrastBy, int);
  vtkGetMacro(ContrastBy, int);
  void SetContrastArray(const char* name) { this->SetArrayChoice(CONTRAST_ARRAY, name); }
  vtkSetVector2Macro(ContrastRange, double);
  vtkGetVector2Macro(ContrastRange, double);
  vtkSetMacro(BlurBy, int);
  vtkGetMacro(BlurBy, int);
  void SetBlurArray(const char* name) { this->SetArrayChoice(BLUR_ARRAY, name); }
  vtkSetVector2Macro(BlurRange, double);
  vtkGetVector2Macro(BlurRange, double);
  vtkSetMacro(EmbossBy, int);
  vtkGetMacro(EmbossBy, int);
  void SetEmbossArray(const char* name) { this->SetArrayChoice(EMBOSS_ARRAY, name); }
  vtkSetVector2Macro(EmbossRange, double);
  vtkGetVector2Macro(EmbossRange, double);
  vtkSetMacro(ColorBy, int);
  vtkGetMacro(ColorBy, int);
  void SetColorArray(const char* name) { this->SetArrayChoice(COLOR_ARRAY, name); }
  vtkSetVector3Macro(LowColor, double);
  vtkGetVector3Macro(LowColor, double);
  vtkSetVector3Macro(HighColor, double);
  vtkGetVector3Macro(HighColor, double);
  ///@}

  ///@{
  /// Averages the result along the streamlines, over this many pixels each way.
  vtkSetMacro(Smoothing, int);
  vtkGetMacro(Smoothing, int);
  ///@}

  ///@{
  /// Further exemplars, each a pattern's name or a file. They follow the first as the driver grows,
  /// which for BY_ARRAY without an array is the magnitude.
  void AddExemplar(const char* patternOrFile);
  void RemoveAllExemplars();
  vtkSetMacro(MixBy, int);
  vtkGetMacro(MixBy, int);
  void SetMixArray(const char* name) { this->SetArrayChoice(MIX_ARRAY, name); }
  vtkSetMacro(Mixing, int);
  vtkGetMacro(Mixing, int);
  ///@}

  ///@{
  /// A pattern's name or a file for each class of singularity, used within the radius, in pixels.
  vtkSetStdStringFromCharMacro(SaddleExemplar);
  vtkGetCharFromStdStringMacro(SaddleExemplar);
  vtkSetStdStringFromCharMacro(CenterExemplar);
  vtkGetCharFromStdStringMacro(CenterExemplar);
  vtkSetStdStringFromCharMacro(AttractingNodeExemplar);
  vtkGetCharFromStdStringMacro(AttractingNodeExemplar);
  vtkSetStdStringFromCharMacro(RepellingNodeExemplar);
  vtkGetCharFromStdStringMacro(RepellingNodeExemplar);
  vtkSetStdStringFromCharMacro(AttractingFocusExemplar);
  vtkGetCharFromStdStringMacro(AttractingFocusExemplar);
  vtkSetStdStringFromCharMacro(RepellingFocusExemplar);
  vtkGetCharFromStdStringMacro(RepellingFocusExemplar);
  vtkSetStdStringFromCharMacro(HigherOrderExemplar);
  vtkGetCharFromStdStringMacro(HigherOrderExemplar);
  vtkSetStdStringFromCharMacro(WedgeExemplar);
  vtkGetCharFromStdStringMacro(WedgeExemplar);
  vtkSetStdStringFromCharMacro(TrisectorExemplar);
  vtkGetCharFromStdStringMacro(TrisectorExemplar);
  vtkSetMacro(SingularityRadius, double);
  vtkGetMacro(SingularityRadius, double);
  ///@}

  ///@{
  /// A field to weave with the first: an array of the second input if there is one, else of the
  /// first, else a tensor's other eigenvector.
  void SetSecondField(const char* name) { this->SetArrayChoice(SECOND_FIELD_ARRAY, name); }
  vtkSetMacro(SecondFieldType, int);
  vtkGetMacro(SecondFieldType, int);
  void SetSecondInputConnection(vtkAlgorithmOutput* from) { this->SetInputConnection(2, from); }
  void SetSecondInputData(vtkDataObject* data) { this->SetInputDataObject(2, data); }
  void SetSecondInputField(const char* name)
  {
    this->SetArrayChoice(SECOND_INPUT_FIELD_ARRAY, name);
  }
  vtkSetMacro(WeaveEigenvectors, bool);
  vtkGetMacro(WeaveEigenvectors, bool);
  vtkBooleanMacro(WeaveEigenvectors, bool);
  ///@}

  ///@{
  /// The strands of a weave: the second set's pattern or file, their spacing in pixels, the share
  /// of it that they fill, and the colours that dye grey exemplars.
  vtkSetStdStringFromCharMacro(SecondExemplar);
  vtkGetCharFromStdStringMacro(SecondExemplar);
  vtkSetMacro(StrandSpacing, double);
  vtkGetMacro(StrandSpacing, double);
  vtkSetMacro(StrandWidth, double);
  vtkGetMacro(StrandWidth, double);
  vtkSetVector3Macro(StrandColor, double);
  vtkGetVector3Macro(StrandColor, double);
  vtkSetVector3Macro(SecondStrandColor, double);
  vtkGetVector3Macro(SecondStrandColor, double);
  ///@}

  ///@{
  /// A picture of which only some pixels are synthesized: those without data, and those where an
  /// array of input 0 is 0.5 or more.
  void SetInpaintImageConnection(vtkAlgorithmOutput* from) { this->SetInputConnection(3, from); }
  void SetInpaintImageData(vtkImageData* data) { this->SetInputDataObject(3, data); }
  void SetInpaintMask(const char* name) { this->SetArrayChoice(INPAINT_MASK_ARRAY, name); }
  ///@}

  ///@{
  /// Makes each time step resemble the one before it.
  vtkSetMacro(TemporalCoherence, bool);
  vtkGetMacro(TemporalCoherence, bool);
  vtkBooleanMacro(TemporalCoherence, bool);
  vtkSetMacro(TemporalWeight, double);
  vtkGetMacro(TemporalWeight, double);
  ///@}

protected:
  vtkSteerableTextureSynthesis();
  ~vtkSteerableTextureSynthesis() override;

  void CheckProperties(const ft::Lattice& lattice) override;
  ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece) override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  bool HasVolumeForm() override { return true; }
  bool UsesWholeField() override;
  double GetBytesPerPixel() override;
  std::vector<int> GetPreparatorySteps(const ft::Update& update) override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  ft::SynthesisOptions GetOptions() const;
  ft::Driver GetDriver(const char* byProperty, int by, const char* arrayProperty, int array,
                       const double* range);
  void ReadOperators(ft::SynthesisRecipe& recipe);
  void ReadExemplars(ft::SynthesisRecipe& recipe);
  const ft::Field& OpenSecondField(const ft::TextureRequest& request);

  std::string ExemplarFile;
  int Pattern = STRIPES;
  double ExemplarDirection = 0;
  double ExemplarScale = 1;
  int Border = BORDER_AUTO;
  int Search = FAST;
  int Levels = 0;
  int Passes = 3;
  int Neighborhood = FULL;
  double Epsilon = 0;
  double EarlyExit = 0;
  int NeighborhoodSize = 7;
  int Weighting = ELLIPTICAL;
  double Elongation = 1.6;
  double BlobAngle = 90;
  double BilateralRange = 0;
  int AngleSteps = 0;
  int ScaleSteps = 0;
  bool Bend = true;
  int ScaleBy = BY_ARRAY;
  double ScaleRange[2] = {0.7, 1.8};
  int ShearBy = BY_ARRAY;
  double ShearRange[2] = {0, 1};
  int BrightnessBy = BY_ARRAY;
  double BrightnessRange[2] = {-0.3, 0.3};
  int ContrastBy = BY_ARRAY;
  double ContrastRange[2] = {0.2, 1};
  int BlurBy = BY_ARRAY;
  double BlurRange[2] = {0, 3};
  int EmbossBy = BY_ARRAY;
  double EmbossRange[2] = {0, 1};
  int ColorBy = BY_ARRAY;
  double LowColor[3] = {0.35, 0.6, 1};
  double HighColor[3] = {1, 0.55, 0.25};
  int Smoothing = 0;
  std::vector<std::string> MoreExemplars;
  int MixBy = BY_ARRAY;
  int Mixing = CHOOSE;
  std::string SaddleExemplar;
  std::string CenterExemplar;
  std::string AttractingNodeExemplar;
  std::string RepellingNodeExemplar;
  std::string AttractingFocusExemplar;
  std::string RepellingFocusExemplar;
  std::string HigherOrderExemplar;
  std::string WedgeExemplar;
  std::string TrisectorExemplar;
  double SingularityRadius = 48;
  int SecondFieldType = AUTO;
  bool WeaveEigenvectors = false;
  std::string SecondExemplar;
  double StrandSpacing = 14;
  double StrandWidth = 0.6;
  double StrandColor[3] = {1, 0.8, 0.4};
  double SecondStrandColor[3] = {0.25, 0.55, 1};
  bool TemporalCoherence = false;
  double TemporalWeight = 1;

  struct Kept;
  std::unique_ptr<Kept> Cache;
};

#endif
