#include "vtkAnisotropicLloydRelax.h"

#include "Core/Techniques/Packing/RelaxFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAnisotropicLloydRelax);

vtkAnisotropicLloydRelax::vtkAnisotropicLloydRelax()
  : Superclass(std::make_unique<ft::RelaxFilter>())
{
}
