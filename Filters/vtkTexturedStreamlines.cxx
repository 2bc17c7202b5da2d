#include "vtkTexturedStreamlines.h"

#include "Core/Techniques/Lines/StreamlinesFilter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkTexturedStreamlines);

vtkTexturedStreamlines::vtkTexturedStreamlines()
  : Superclass(std::make_unique<ft::StreamlinesFilter>())
{
}
