/**
 * @class vtkTextureAlgorithm
 * @brief Base of the filters whose first output is a texture.
 *
 * The image has the point arrays `Texture`, `Magnitude`, `vtkValidPointMask` and, for a colour
 * result, `Color`. Any piece or extent of it has the same bits as the whole, contrast included.
 *
 * On a surface the output is polydata, which carries those arrays as an atlas in its field data;
 * see docs/surfaces.md.
 */
#ifndef vtkTextureAlgorithm_h
#define vtkTextureAlgorithm_h

#include "vtkFieldDrivenAlgorithm.h"

#include <vtkImageData.h>
#include <vtkPolyData.h>

class FIELDTEXTURESFILTERS_EXPORT vtkTextureAlgorithm : public vtkFieldDrivenAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkTextureAlgorithm, vtkFieldDrivenAlgorithm);

  enum Contrasts
  {
    CONTRAST_NONE,
    CONTRAST_STRETCH,
    CONTRAST_EQUALIZE,
    CONTRAST_AUTO
  };

  /// NONE keeps the method's raw values. STRETCH maps them linearly to [0, 1], clipping half a
  /// percent at each end. EQUALIZE flattens their histogram. AUTO equalizes the line integral
  /// convolution of dense noise, and otherwise stretches.
  ftPropertyMacro(Contrast, int);

  /// Adds the input's arrays, resampled to the output.
  ftDisplaySwitchMacro(PassArrays);

  ///@{
  /// Sparse arrows that show the sense of a vector field, in `Texture` and as `ArrowMarks`. Their
  /// length is in pixels, and their spacing in lengths. Texture Layers keeps those of its input.
  ftDisplaySwitchMacro(Arrows);
  ftPropertyMacro(ArrowLength, double);
  ftPropertyMacro(ArrowSpacing, double);
  ///@}

  ///@{
  /// After an update, the one that does not apply is null.
  vtkImageData* GetOutput() { return vtkImageData::SafeDownCast(this->GetOutputDataObject(0)); }
  vtkPolyData* GetSurfaceOutput()
  {
    return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0));
  }
  ///@}
  using vtkDataObjectAlgorithm::GetOutput;

protected:
  using vtkFieldDrivenAlgorithm::vtkFieldDrivenAlgorithm;
};

#endif
