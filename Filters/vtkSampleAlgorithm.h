/**
 * @class vtkSampleAlgorithm
 * @brief Base of the filters that take samples with MajorAxis and MinorAxis, and draw an image.
 *
 * The image covers the domain in which the samples were made or, if that is unknown, their bounds.
 */
#ifndef vtkSampleAlgorithm_h
#define vtkSampleAlgorithm_h

#include "vtkFieldTexturesAlgorithm.h"

class FIELDTEXTURESFILTERS_EXPORT vtkSampleAlgorithm : public vtkFieldTexturesAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkSampleAlgorithm, vtkFieldTexturesAlgorithm);

  /// Points along the image's longest side. -1 gives 1024, and 0 the sampler's grid.
  ftPropertyMacro(Resolution, int);

protected:
  using vtkFieldTexturesAlgorithm::vtkFieldTexturesAlgorithm;
};

#endif
