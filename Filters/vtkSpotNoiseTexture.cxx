#include "vtkSpotNoiseTexture.h"

#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpotNoiseTexture);

vtkSpotNoiseTexture::vtkSpotNoiseTexture() : Superclass(std::make_unique<ft::SpotNoiseFilter>()) {}
