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

#include "vtkTextureAlgorithm.h"

namespace ft
{
struct FieldChoice;
namespace streamlines
{
struct PlacementOptions;
struct RibbonOptions;
struct Strand;
} // namespace streamlines
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkTexturedStreamlines : public vtkTextureAlgorithm
{
public:
  static vtkTexturedStreamlines* New();
  vtkTypeMacro(vtkTexturedStreamlines, vtkTextureAlgorithm);

  enum Patterns
  {
    STRIPES,
    RAMPS,
    STREAMLETS,
    ARROWS,
    FABRIC,
    BRICKS
  };
  enum Weaves
  {
    WEAVE_NONE,
    WEAVE_ANGLE,
    WEAVE_SECOND_FIELD
  };
  enum TechniqueArrayIndices
  {
    SCALE_ARRAY = FIRST_TECHNIQUE_ARRAY,
    SECOND_FIELD_ARRAY
  };

  ///@{
  /// The distance between lines in pixels, and the ribbons' width as a share of it. A line ends
  /// when it comes within ClosestApproach times the spacing of another.
  vtkSetMacro(Spacing, double);
  vtkGetMacro(Spacing, double);
  vtkSetMacro(Thickness, double);
  vtkGetMacro(Thickness, double);
  vtkSetMacro(ClosestApproach, double);
  vtkGetMacro(ClosestApproach, double);
  ///@}

  ///@{
  /// How dark the ribbons' edges are, from 0 to 1.
  vtkSetMacro(Outline, double);
  vtkGetMacro(Outline, double);
  ///@}

  ///@{
  /// The exemplar: the image input if there is one, else the file, else the pattern. The direction,
  /// in degrees, is the one in the exemplar that runs downstream.
  void SetExemplarConnection(vtkAlgorithmOutput* image) { this->SetInputConnection(1, image); }
  void SetExemplarData(vtkImageData* image) { this->SetInputDataObject(1, image); }
  vtkSetStdStringFromCharMacro(ExemplarFile);
  vtkGetCharFromStdStringMacro(ExemplarFile);
  vtkSetMacro(Pattern, int);
  vtkGetMacro(Pattern, int);
  vtkSetMacro(ExemplarDirection, double);
  vtkGetMacro(ExemplarDirection, double);
  ///@}

  ///@{
  /// Starts each ribbon at its own place in the exemplar.
  vtkSetMacro(RandomOffsets, bool);
  vtkGetMacro(RandomOffsets, bool);
  vtkBooleanMacro(RandomOffsets, bool);
  ///@}

  ///@{
  /// Magnifies the exemplar. At 1 an image keeps its pixels, and a pattern fits the ribbon.
  vtkSetMacro(TextureScale, double);
  vtkGetMacro(TextureScale, double);
  ///@}

  ///@{
  /// An optional array, or else the field's magnitude, that varies the scale: by the first factor
  /// where it is least and by the second where it is greatest.
  void SetScaleArray(const char* name) { this->SetArrayChoice(SCALE_ARRAY, name); }
  vtkSetMacro(ScaleByMagnitude, bool);
  vtkGetMacro(ScaleByMagnitude, bool);
  vtkBooleanMacro(ScaleByMagnitude, bool);
  vtkSetVector2Macro(ScaleFactors, double);
  vtkGetVector2Macro(ScaleFactors, double);
  ///@}

  ///@{
  /// The grey between the ribbons, or holes in its place.
  vtkSetMacro(GapTone, double);
  vtkGetMacro(GapTone, double);
  vtkSetMacro(TransparentGaps, bool);
  vtkGetMacro(TransparentGaps, bool);
  vtkBooleanMacro(TransparentGaps, bool);
  ///@}

  ///@{
  /// Interlaces a second set of ribbons, which follow the field turned by WeaveAngle degrees, or a
  /// second array of the input.
  vtkSetMacro(Weave, int);
  vtkGetMacro(Weave, int);
  vtkSetMacro(WeaveAngle, double);
  vtkGetMacro(WeaveAngle, double);
  void SetSecondField(const char* name) { this->SetArrayChoice(SECOND_FIELD_ARRAY, name); }
  vtkSetMacro(SecondFieldType, int);
  vtkGetMacro(SecondFieldType, int);
  ///@}

  ///@{
  /// The second set's exemplar: the file, else the pattern.
  vtkSetStdStringFromCharMacro(SecondExemplarFile);
  vtkGetCharFromStdStringMacro(SecondExemplarFile);
  vtkSetMacro(SecondPattern, int);
  vtkGetMacro(SecondPattern, int);
  ///@}

  ///@{
  /// In a weave, these tint grey exemplars so that the two sets can be told apart.
  vtkSetVector3Macro(StrandColor, double);
  vtkGetVector3Macro(StrandColor, double);
  vtkSetVector3Macro(SecondStrandColor, double);
  vtkGetVector3Macro(SecondStrandColor, double);
  ///@}

protected:
  vtkTexturedStreamlines();
  ~vtkTexturedStreamlines() override = default;

  void CheckProperties(const ft::Lattice& lattice) override;
  ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece) override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  ft::FrameOptions GetFrameOptions() override;
  double GetBytesPerPixel() override { return this->Weave == WEAVE_NONE ? 40 : 54; }
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  ft::streamlines::PlacementOptions GetPlacement(bool second) const;
  ft::streamlines::RibbonOptions GetRibbonOptions(ft::FieldSource& source);
  ft::FieldChoice GetSecondChoice(const ft::FieldSource& source);
  ft::streamlines::Strand MakeStrand(const ft::TextureRequest& request, bool second);

  double Spacing = 16;
  double Thickness = 0.65;
  double ClosestApproach = 0.6;
  double Outline = 0.8;
  std::string ExemplarFile;
  int Pattern = FABRIC;
  double ExemplarDirection = 0;
  bool RandomOffsets = true;
  double TextureScale = 1;
  bool ScaleByMagnitude = false;
  double ScaleFactors[2] = {0.5, 2};
  double GapTone = 0;
  bool TransparentGaps = false;
  int Weave = WEAVE_NONE;
  double WeaveAngle = 90;
  int SecondFieldType = AUTO;
  std::string SecondExemplarFile;
  int SecondPattern = STRIPES;
  double StrandColor[3] = {1, 0.7, 0.3};
  double SecondStrandColor[3] = {0.45, 0.75, 1};
};

#endif
