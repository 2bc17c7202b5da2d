#include "vtkSMTextureLayersDisplayProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>

vtkStandardNewMacro(vtkSMTextureLayersDisplayProxy);

namespace
{

std::string textOf(const char* text) { return text ? text : ""; }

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
  if (shared && colors.GetAsProxy() == shared && this->ShowsTrueColor())
  {
    // ParaView finds a separate map under this name.
    const std::string name = std::string("Separate_") + this->GetGlobalIDAsString() + "_Color";
    vtkSMPropertyHelper(this, "UseSeparateColorMap").Set(1);
    colors.Set(
        vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(name.c_str(), proxies));
  }
  this->Superclass::UpdateVTKObjects();
}

bool vtkSMTextureLayersDisplayProxy::ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend)
{
  vtkSMProxy* filter = vtkSMPropertyHelper(this, "Input").GetAsProxy();
  if (!filter || !filter->GetProperty("LegendTitle"))
  {
    return false;
  }
  filter->UpdatePropertyInformation();
  const std::string title = textOf(vtkSMPropertyHelper(filter, "LegendTitle").GetAsString());
  if (title.empty())
  {
    return false;
  }
  copyColors(filter, colors);
  if (legend)
  {
    retitle(legend, title);
  }
  return true;
}
