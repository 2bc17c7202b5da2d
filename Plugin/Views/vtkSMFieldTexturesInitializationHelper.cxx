#include "vtkSMFieldTexturesInitializationHelper.h"

#include "Core/Data/Quantities.h"
#include "Core/Data/Streaks.h"
#include "GlyphLooks.h"
#include "OwnColorMap.h"
#include "Proxies.h"
#include "TextureSheet.h"

#include <vtkCallbackCommand.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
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

/// ParaView's own display would give `Color` or a grey `Texture` a meaningless legend. In a solid
/// colour it shows the same picture without one.
void colorAsUpstream(vtkSMProxy* display)
{
  vtkSMProxy* upstream = ft::displayOfInput(ft::inputOf(display));
  const std::string array = upstream ? ft::colorArrayOf(upstream) : "";
  vtkSMProxy* colors =
      upstream ? vtkSMPropertyHelper(upstream, "LookupTable").GetAsProxy() : nullptr;
  if (!colors || array.empty() || array == "Color" || (array == "Texture" && ft::isGrey(colors)))
  {
    vtkSMPropertyHelper(display, "ColorArrayName").SetInputArrayToProcess(vtkDataObject::POINT, "");
    // Right after this, ParaView copies the upstream display's array. The observer undoes that
    // once.
    vtkNew<vtkCallbackCommand> undo;
    undo->SetClientData(undo);
    undo->SetCallback([](vtkObject* caller, unsigned long, void* self, void*) {
      caller->RemoveObserver(static_cast<vtkCommand*>(self));
      vtkSMPropertyHelper choice(vtkSMProperty::SafeDownCast(caller));
      if (ft::ColorArray{0, choice.GetInputArrayNameToProcess()}.isTexture())
      {
        choice.SetInputArrayToProcess(vtkDataObject::POINT, "");
      }
    });
    if (!array.empty())
    {
      display->GetProperty("ColorArrayName")->AddObserver(vtkCommand::ModifiedEvent, undo);
    }
  }
  else
  {
    display->GetProperty("ColorArrayName")->Copy(upstream->GetProperty("ColorArrayName"));
  }
  if (upstream)
  {
    display->GetProperty("TextureStrength")->Copy(upstream->GetProperty("TextureStrength"));
  }
}

void setUpDisplay(vtkSMProxy* display, vtkPVXMLElement* hint)
{
  vtkPVDataInformation* data = ft::inputInformation(display);
  if (!data)
  {
    return;
  }
  const bool curved = data->GetArrayInformation("AtlasSize", vtkDataObject::FIELD) &&
                      data->GetArrayInformation("TCoords", vtkDataObject::POINT) &&
                      std::string(hint->GetAttribute("representation")) == "Field Texture" &&
                      !data->DataSetTypeIsA("vtkImageData");
  // What Clip, Warp or Threshold makes of a flat or solid texture. A clip by a scalar drops the
  // array Texture, but still has the holes.
  const bool cut =
      data->GetArrayInformation(ft::sheet::valid, vtkDataObject::POINT) &&
      data->GetArrayInformation("SourceCellSize", vtkDataObject::FIELD) &&
      (data->DataSetTypeIsA("vtkUnstructuredGrid") || data->DataSetTypeIsA("vtkStructuredGrid"));
  if (hint->GetAttribute("only_if_textured") && !curved && !cut && !ft::showsSolidGlyphs(display))
  {
    return;
  }
  vtkSMPropertyHelper(display, "Representation").Set(hint->GetAttribute("representation"));
  // ParaView rescales a map as soon as it has given it to a display, so the right one cannot wait.
  vtkNew<vtkCallbackCommand> check;
  check->SetClientData(display);
  check->SetCallback([](vtkObject*, unsigned long, void* shown, void*) {
    ft::takeOwnColorMap(static_cast<vtkSMProxy*>(shown));
    ft::inkGlyphs(static_cast<vtkSMProxy*>(shown));
  });
  display->GetProperty("LookupTable")->AddObserver(vtkCommand::ModifiedEvent, check);
  if (hint->GetAttribute("only_if_textured"))
  {
    colorAsUpstream(display);
    return;
  }
  if (std::string(hint->GetAttribute("representation")) != "Field Texture")
  {
    ft::lightGlyphs(display, false);
  }
  // The skin of a volume's streaks has but one tone.
  const bool streaks = data->GetArrayInformation(ft::streaksName, vtkDataObject::POINT) != nullptr;
  const char* plainArray = streaks ? ft::magnitudeName : hint->GetAttribute("array");
  if (streaks)
  {
    // Highlights part neighbouring streaks in the darkest colours too.
    vtkSMPropertyHelper(display, "Specular").Set(0.25);
    vtkSMPropertyHelper(display, "SpecularPower").Set(20);
  }
  const int association = curved ? vtkDataObject::FIELD : vtkDataObject::POINT;
  const bool colored = data->GetArrayInformation("Color", association) != nullptr;
  // A surface shows its grey texture in a solid colour.
  if (colored || (plainArray && !curved))
  {
    vtkSMPropertyHelper(display, "ColorArrayName")
        .SetInputArrayToProcess(association, colored ? "Color" : plainArray);
    vtkSMPropertyHelper(display, "MapScalars").Set(colored ? 0 : 1);
  }
}

} // namespace

void vtkSMFieldTexturesInitializationHelper::PostInitializeProxy(vtkSMProxy* proxy,
                                                                 vtkPVXMLElement* hint,
                                                                 vtkMTimeType start)
{
  if (hint->GetAttribute("representation"))
  {
    setUpDisplay(proxy, hint);
  }
  else if (proxy->GetProperty("DefaultPlane"))
  {
    placePlane(vtkSMSourceProxy::SafeDownCast(proxy));
  }
  // Layers on a moving texture hold their ranges still, over the whole series.
  else if (vtkSMProxy* input = ft::inputOf(proxy);
           proxy->GetProperty("LockScales") && input && input->GetProperty("Advect") &&
           vtkSMPropertyHelper(input, "Advect").GetAsInt() != 0 &&
           proxy->GetProperty("LockScales")->GetMTime() < start)
  {
    vtkSMPropertyHelper(proxy, "LockScales").Set(1);
    vtkSMPropertyHelper(proxy, "LockTimeStep").Set(-1);
  }
  if (hint->GetAttribute("array"))
  {
    makeTexturesGrey(proxy->GetSessionProxyManager());
  }
  proxy->UpdateVTKObjects();
}
