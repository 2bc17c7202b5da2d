#include "OldStates.h"

#include "Following.h"

#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyLocator.h>

#include <string_view>

namespace ft
{
namespace
{

/// The child of an element that has this value of an attribute, or null.
vtkPVXMLElement* childWith(vtkPVXMLElement* parent, const char* attribute, std::string_view value)
{
  for (unsigned int i = 0; parent && i < parent->GetNumberOfNestedElements(); ++i)
  {
    if (parent->GetNestedElement(i)->GetAttributeOrEmpty(attribute) == value)
    {
      return parent->GetNestedElement(i);
    }
  }
  return nullptr;
}

void migrateFilter(vtkSMProxy* filter, vtkPVXMLElement* stored)
{
  // Version 1.1 drew glyphs without their surface, for the weakest vectors too, and on black. It
  // laid no arrows on a texture.
  for (const char* name : {"ShowPart", "MinMagnitude", "TransparentGround", "Arrows"})
  {
    if (filter->GetProperty(name) && !childWith(stored, "name", name))
    {
      vtkSMPropertyHelper(filter, name).Set(0);
      filter->UpdateProperty(name);
    }
  }
}

/// Filters have no hook of their own, so a display migrates all that are stored beside it.
void migrateFilters(vtkPVXMLElement* root, vtkSMProxyLocator* locator)
{
  for (unsigned int i = 0; root && locator && i < root->GetNumberOfNestedElements(); ++i)
  {
    vtkPVXMLElement* stored = root->GetNestedElement(i);
    int id = 0;
    if (stored->GetAttributeOrEmpty("group") == std::string_view("filters") &&
        stored->GetScalarAttribute("id", &id) != 0)
    {
      // Only the plugin's own filters have this property.
      if (vtkSMProxy* filter = locator->LocateProxy(id); filter && filter->GetProperty("LastError"))
      {
        migrateFilter(filter, stored);
        resumeFollowing(filter);
      }
    }
  }
}

} // namespace

void migrateDisplay(vtkSMProxy* display, vtkPVXMLElement* state, vtkSMProxyLocator* locator)
{
  migrateFilters(state->GetParent(), locator);
  const auto lacks = [&](const char* name) {
    return display->GetProperty(name) != nullptr && !childWith(state, "name", name);
  };
  // Version 1.0 showed no texture under another array's colours.
  if (lacks("ShadeImages"))
  {
    vtkSMPropertyHelper(display, "ShadeImages").Set(0);
  }
  // Version 1.1 drew no lines around a slice, and only magnified a texture.
  for (const char* name : {"SliceEdges", "SolidOutline", "Sharpen"})
  {
    if (lacks(name))
    {
      vtkSMPropertyHelper(display, name).Set(0);
    }
  }
  // Version 1.0 also left legends alone, as 1.1 did for the displays that it had loaded from such a
  // state.
  if (lacks("AutomaticLegend"))
  {
    display->GetProperty("AutomaticLegend")->Copy(display->GetProperty("ShadeImages"));
  }
}

} // namespace ft
