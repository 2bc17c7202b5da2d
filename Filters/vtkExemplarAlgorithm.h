/**
 * @class vtkExemplarAlgorithm
 * @brief Base of the filters that lay an example texture along a field, and weave in a second
 * field.
 */
#ifndef vtkExemplarAlgorithm_h
#define vtkExemplarAlgorithm_h

#include "vtkTextureAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkExemplarAlgorithm : public vtkTextureAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkExemplarAlgorithm, vtkTextureAlgorithm);

  enum Patterns
  {
    STRIPES,
    RAMPS,
    STREAMLETS,
    ARROWS,
    FABRIC,
    BRICKS
  };

  ///@{
  /// The exemplar: the image on input 1 if there is one, else the file, else the pattern. The
  /// direction, in degrees, is the one in the exemplar that runs along the field.
  void SetExemplarConnection(vtkAlgorithmOutput* image) { this->SetInputConnection(1, image); }
  void SetExemplarData(vtkImageData* image) { this->SetInputDataObject(1, image); }
  ftStringMacro(ExemplarFile);
  ftPropertyMacro(Pattern, int);
  ftPropertyMacro(ExemplarDirection, double);
  ///@}

  ///@{
  /// The array for the second set of strands in a weave, and one of FieldTypes to read it by.
  ftArrayMacro(SecondField);
  ftPropertyMacro(SecondFieldType, int);
  ///@}

  ///@{
  /// In a weave, these dye grey exemplars so that the two sets can be told apart.
  ftVector3Macro(StrandColor, double);
  ftVector3Macro(SecondStrandColor, double);
  ///@}

protected:
  using vtkTextureAlgorithm::vtkTextureAlgorithm;
};

#endif
