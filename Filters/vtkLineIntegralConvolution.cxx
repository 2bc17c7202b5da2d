#include "vtkLineIntegralConvolution.h"

#include "Core/Techniques/Convolution/LicFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLineIntegralConvolution);

vtkLineIntegralConvolution::vtkLineIntegralConvolution()
  : Superclass(std::make_unique<ft::LicFilter>())
{
}
