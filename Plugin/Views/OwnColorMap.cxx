#include "OwnColorMap.h"

#include "Core/Data/Quantities.h"
#include "Proxies.h"

#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTransferFunctionManager.h>

namespace ft
{

std::vector<vtkSMProxy*> displaysUsing(vtkSMProxy* colors)
{
  std::vector<vtkSMProxy*> displays;
  for (unsigned int i = 0; colors && i < colors->GetNumberOfConsumers(); ++i)
  {
    vtkSMProxy* user = colors->GetConsumerProxy(i);
    user = user ? user->GetTrueParentProxy() : nullptr;
    if (user && user->GetProperty("ColorArrayName") &&
        vtkSMPropertyHelper(user, "LookupTable").GetAsProxy() == colors)
    {
      displays.push_back(user);
    }
  }
  return displays;
}

std::string quantityShownBy(vtkSMProxy* display)
{
  const std::string array = colorArrayOf(display);
  vtkPVDataInformation* data = isQuantity(array) ? inputInformation(display) : nullptr;
  vtkPVDataSetAttributesInformation* fieldData = data ? data->GetFieldDataInformation() : nullptr;
  const std::string prefix = titlePrefix(array);
  for (int i = 0; fieldData && i < fieldData->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* entry = fieldData->GetArrayInformation(i);
    if (const std::string name = entry->GetName();
        entry->GetNumberOfTuples() > 0 && name.rfind(prefix, 0) == 0)
    {
      return name.substr(prefix.size());
    }
  }
  return "";
}

bool takeOwnColorMap(vtkSMProxy* display)
{
  const std::string quantity = quantityShownBy(display);
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  bool contested = false;
  for (vtkSMProxy* other : displaysUsing(quantity.empty() ? nullptr : colors))
  {
    const std::string theirs = quantityShownBy(other);
    contested = contested || (!theirs.empty() && theirs != quantity);
  }
  if (!contested)
  {
    return false;
  }
  vtkNew<vtkSMTransferFunctionManager> maps;
  vtkSMSessionProxyManager* proxies = display->GetSessionProxyManager();
  vtkSMProxy* own = maps->GetColorTransferFunction(quantity.c_str(), proxies);
  if (own == colors)
  {
    // Its map has been taken over by a display whose field has changed.
    own = maps->GetColorTransferFunction((quantity + display->GetGlobalIDAsString()).c_str(),
                                         proxies);
  }
  vtkSMPropertyHelper(display, "LookupTable").Set(own);
  vtkSMPropertyHelper(display, "ScalarOpacityFunction", true)
      .Set(vtkSMPropertyHelper(own, "ScalarOpacityFunction").GetAsProxy());
  return true;
}

} // namespace ft
