#include "vtkFieldSingularities.h"

#include "Core/Techniques/Topology/SingularitiesFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFieldSingularities);

vtkFieldSingularities::vtkFieldSingularities()
  : Superclass(std::make_unique<ft::SingularitiesFilter>())
{
}

const char* vtkFieldSingularities::GetTypeName(int type)
{
  return type >= 0 && type < ft::criticalTypeCount ? ft::nameOf(static_cast<ft::CriticalType>(type))
                                                   : "";
}
