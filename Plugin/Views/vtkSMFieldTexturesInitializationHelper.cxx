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

void setUpDisplay(vtkSMProxy* display, vtkPVXMLElement* hint)
{
  vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (!source)
  {
    return;
  }
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const bool curved = data->GetArrayInformation("AtlasSize", vtkDataObject::FIELD) &&
                      data->GetArrayInformation("TCoords", vtkDataObject::POINT) &&
                      std::string(hint->GetAttribute("representation")) == "Field Texture" &&
                      !data->DataSetTypeIsA("vtkImageData");
  if (hint->GetAttribute("only_with_atlas") && !curved)
  {
    return;
  }
  vtkSMPropertyHelper(display, "Representation").Set(hint->GetAttribute("representation"));
  vtkSMPropertyHelper(display, "ShadeImages").Set(1);
  const char* greyArray = hint->GetAttribute("array");
  const int association = curved ? vtkDataObject::FIELD : vtkDataObject::POINT;
  const bool colored = data->GetArrayInformation("Color", association) != nullptr;
  // A surface shows its grey texture in a solid colour.
  if (colored || (greyArray && !curved))
  {
    vtkSMPropertyHelper(display, "ColorArrayName")
        .SetInputArrayToProcess(association, colored ? "Color" : greyArray);
    vtkSMPropertyHelper(display, "MapScalars").Set(colored ? 0 : 1);
  }
}

} // namespace

void vtkSMFieldTexturesInitializationHelper::PostInitializeProxy(vtkSMProxy* proxy,
                                                                 vtkPVXMLElement* hint,
                                                                 vtkMTimeType)
{
  if (hint->GetAttribute("representation"))
  {
    setUpDisplay(proxy, hint);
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
