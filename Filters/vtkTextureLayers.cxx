#include "vtkTextureLayers.h"

#include "Core/Techniques/Layers/LayersFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkTextureLayers);

vtkTextureLayers::vtkTextureLayers() : Superclass(std::make_unique<ft::LayersFilter>()) {}

const char* vtkTextureLayers::GetLegendTitle() const
{
  return this->GetEngine<ft::LayersFilter>().legend().title.c_str();
}

const double* vtkTextureLayers::GetLegendColors() const
{
  return this->GetEngine<ft::LayersFilter>().legend().colors.data();
}
