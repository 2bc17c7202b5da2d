#include "vtkSampleQuality.h"

#include "Core/Techniques/Packing/QualityFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSampleQuality);

vtkSampleQuality::vtkSampleQuality() : Superclass(std::make_unique<ft::QualityFilter>()) {}
