#include "vtkAnisotropicEllipseSampler.h"

#include "Core/Techniques/Packing/SamplerFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAnisotropicEllipseSampler);

vtkAnisotropicEllipseSampler::vtkAnisotropicEllipseSampler()
  : Superclass(std::make_unique<ft::SamplerFilter>())
{
}
