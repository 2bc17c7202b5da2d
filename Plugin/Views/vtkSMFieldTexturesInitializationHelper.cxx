#include "vtkSMFieldTexturesInitializationHelper.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>

#include <array>

vtkStandardNewMacro(vtkSMFieldTexturesInitializationHelper);

namespace
{

void placePlane(vtkSMSourceProxy* filter)
{
  filter->UpdatePipelineInformation();
  const std::vector<double> plane = vtkSMPropertyHelper(filter, "DefaultPlane").GetDoubleArray();
  vtkSMProxy* widget = vtkSMPropertyHelper(filter, "Plane").GetAsProxy();
  if (!widget || plane.size() != 7)
  {
    return;
  }
  vtkSMPropertyHelper(widget, "Origin").Set(&plane[0], 3);
  vtkSMPropertyHelper(widget, "Normal").Set(&plane[3], 3);
  widget->UpdateVTKObjects();
  vtkSMPropertyHelper(filter, "InputIsSolid").Set(plane[6] != 0 ? 1 : 0);
}

/// A colour map that the user already has for textures is left alone.
void makeTexturesGrey(vtkSMSessionProxyManager* proxies)
{
  if (proxies->GetProxy("lookup_tables", "Texture.PVLookupTable"))
  {
    return;
  }
  vtkSMProxy* colors =
      vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction("Texture", proxies);
  const std::array<double, 8> blackToWhite{0, 0, 0, 0, 1, 1, 1, 1};
  vtkSMPropertyHelper(colors, "RGBPoints").Set(blackToWhite.data(), blackToWhite.size());
  vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  colors->UpdateVTKObjects();
}

void setUpDisplay(vtkSMProxy* display, const char* representation, const char* greyArray)
{
  vtkSMPropertyHelper(display, "Representation").Set(representation);
  vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (!source)
  {
    return;
  }
  const bool colored = source->GetDataInformation(input.GetOutputPort())
                           ->GetArrayInformation("Color", vtkDataObject::POINT) != nullptr;
  if (!colored && !greyArray)
  {
    return;
  }
  vtkSMPropertyHelper(display, "ColorArrayName")
      .SetInputArrayToProcess(vtkDataObject::POINT, colored ? "Color" : greyArray);
  vtkSMPropertyHelper(display, "MapScalars").Set(colored ? 0 : 1);
}

} // namespace

void vtkSMFieldTexturesInitializationHelper::PostInitializeProxy(vtkSMProxy* proxy,
                                                                 vtkPVXMLElement* hint,
                                                                 vtkMTimeType)
{
  if (const char* representation = hint->GetAttribute("representation"))
  {
    setUpDisplay(proxy, representation, hint->GetAttribute("array"));
  }
  else if (proxy->GetProperty("DefaultPlane"))
  {
    placePlane(vtkSMSourceProxy::SafeDownCast(proxy));
  }
  if (hint->GetAttribute("array"))
  {
    makeTexturesGrey(proxy->GetSessionProxyManager());
  }
  proxy->UpdateVTKObjects();
}
