#include "OldStates.h"

#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <string_view>

namespace ft
{

void migrateDisplay(vtkSMProxy* display, vtkPVXMLElement* state)
{
  const auto lacks = [&](const char* name) {
    for (unsigned int i = 0; i < state->GetNumberOfNestedElements(); ++i)
    {
      if (std::string_view(state->GetNestedElement(i)->GetAttributeOrEmpty("name")) == name)
      {
        return false;
      }
    }
    return display->GetProperty(name) != nullptr;
  };
  // Version 1.0 showed no texture under another array's colours.
  if (lacks("ShadeImages"))
  {
    vtkSMPropertyHelper(display, "ShadeImages").Set(0);
  }
  // It also left legends alone, as 1.1 did for the displays that it had loaded from such a state.
  if (lacks("AutomaticLegend"))
  {
    display->GetProperty("AutomaticLegend")->Copy(display->GetProperty("ShadeImages"));
  }
}

} // namespace ft
