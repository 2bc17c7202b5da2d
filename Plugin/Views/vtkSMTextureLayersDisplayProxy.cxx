#include "vtkSMTextureLayersDisplayProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

vtkStandardNewMacro(vtkSMTextureLayersDisplayProxy);

namespace
{

std::string textOf(const char* text) { return text ? text : ""; }

bool showsTrueColor(vtkSMProxy* display)
{
  return textOf(vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess()) ==
             "Color" &&
         vtkSMPropertyHelper(display, "MapScalars").GetAsInt() == 0;
}

void copyColors(vtkSMProxy* filter, vtkSMProxy* colors)
{
  const std::vector<double> rows = vtkSMPropertyHelper(filter, "LegendColors").GetDoubleArray();
  vtkSMPropertyHelper(colors, "RGBPoints").Set(rows.data(), static_cast<unsigned int>(rows.size()));
  vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  vtkSMPropertyHelper(colors, "UseLogScale").Set(0);
  vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  colors->UpdateVTKObjects();
}

/// A title that the user typed stays until the legend shows another quantity.
void retitle(vtkSMProxy* bar, const std::string& title)
{
  const char* key = "FieldTextures.Quantity";
  if (textOf(bar->GetAnnotation(key)) != title)
  {
    bar->SetAnnotation(key, title.c_str());
    vtkSMPropertyHelper(bar, "Title").Set(title.c_str());
  }
  vtkSMPropertyHelper(bar, "ComponentTitle").Set("");
}

} // namespace

void vtkSMTextureLayersDisplayProxy::UpdateVTKObjects()
{
  vtkSMSessionProxyManager* proxies = this->GetSessionProxyManager();
  vtkSMPropertyHelper colors(this, "LookupTable");
  vtkSMProxy* shared =
      proxies ? proxies->GetProxy("lookup_tables", "Color.PVLookupTable") : nullptr;
  if (shared && colors.GetAsProxy() == shared && showsTrueColor(this))
  {
    // ParaView finds a separate map under this name.
    const std::string name = std::string("Separate_") + this->GetGlobalIDAsString() + "_Color";
    vtkSMPropertyHelper(this, "UseSeparateColorMap").Set(1);
    colors.Set(
        vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(name.c_str(), proxies));
  }
  this->Superclass::UpdateVTKObjects();
}

void vtkSMTextureLayersDisplayProxy::ViewUpdated(vtkSMProxy* view)
{
  this->Superclass::ViewUpdated(view);
  vtkSMProxy* filter = vtkSMPropertyHelper(this, "Input").GetAsProxy();
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (!filter || !filter->GetProperty("LegendTitle") || !colors || !showsTrueColor(this) ||
      vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0)
  {
    return;
  }
  filter->UpdatePropertyInformation();
  const std::string title = textOf(vtkSMPropertyHelper(filter, "LegendTitle").GetAsString());
  if (!title.empty())
  {
    copyColors(filter, colors);
  }
  if (vtkSMProxy* bar = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view))
  {
    if (title.empty())
    {
      vtkSMPropertyHelper(bar, "Visibility").Set(0);
    }
    else
    {
      retitle(bar, title);
    }
    bar->UpdateVTKObjects();
  }
}
