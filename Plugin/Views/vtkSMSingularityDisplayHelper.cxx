#include "vtkSMSingularityDisplayHelper.h"

#include "Proxies.h"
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
  ft::ColorKey key;
  for (unsigned int type = 0; type < palette.size(); ++type)
  {
    const auto part = [&](int shift) { return static_cast<std::uint8_t>(palette[type] >> shift); };
    key.push_back(
        {vtkFieldSingularities::GetTypeName(static_cast<int>(type)), {part(16), part(8), part(0)}});
  }
  ft::setCategories(
      vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction("Type", proxies), key);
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
