#include "vtkSMSingularityDisplayHelper.h"

#include "vtkFieldSingularities.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>

#include <array>

vtkStandardNewMacro(vtkSMSingularityDisplayHelper);

namespace
{

/// Blues attract and reds repel. Okabe and Ito's colours stay apart for colour-blind readers.
constexpr std::array<unsigned int, vtkFieldSingularities::TRISECTOR + 1> palette{
    0xF0E442, 0x009E73, 0x0072B2, 0xD55E00, 0x56B4E9, 0xCC79A7, 0x000000, 0xE69F00, 0x7B3FC4};

/// A colour map that the user already has for `Type` is left alone.
void nameTypes(vtkSMSessionProxyManager* proxies)
{
  if (proxies->GetProxy("lookup_tables", "Type.PVLookupTable"))
  {
    return;
  }
  vtkSMProxy* colors =
      vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction("Type", proxies);
  // Or the colour map editor looks for categories in the data, and may complain in a dialog.
  vtkSMPropertyHelper(colors, "AnnotationsInitialized").Set(1);
  vtkSMPropertyHelper(colors, "IndexedLookup").Set(1);
  vtkSMPropertyHelper names(colors, "Annotations");
  vtkSMPropertyHelper parts(colors, "IndexedColors");
  names.SetNumberOfElements(2 * palette.size());
  parts.SetNumberOfElements(3 * palette.size());
  for (unsigned int type = 0; type < palette.size(); ++type)
  {
    names.Set(2 * type, std::to_string(type).c_str());
    names.Set(2 * type + 1, vtkFieldSingularities::GetTypeName(static_cast<int>(type)));
    for (unsigned int c = 0; c < 3; ++c)
    {
      parts.Set(3 * type + c, (palette[type] >> (16 - 8 * c) & 0xFF) / 255.0);
    }
  }
  colors->UpdateVTKObjects();
}

} // namespace

void vtkSMSingularityDisplayHelper::PostInitializeProxy(vtkSMProxy* display, vtkPVXMLElement*,
                                                        vtkMTimeType)
{
  nameTypes(display->GetSessionProxyManager());
  vtkSMPropertyHelper(display, "Representation").Set("Surface");
  vtkSMPropertyHelper(display, "PointSize").Set(12);
  vtkSMPropertyHelper(display, "Ambient").Set(1.0);
  vtkSMPropertyHelper(display, "Diffuse").Set(0.0);
  display->UpdateVTKObjects();
}
