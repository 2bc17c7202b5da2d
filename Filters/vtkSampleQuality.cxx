#include "vtkSampleQuality.h"

#include "Core/Packing/QualityFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSampleQuality);

vtkSampleQuality::vtkSampleQuality() : Superclass(std::make_unique<ft::QualityFilter>()) {}
