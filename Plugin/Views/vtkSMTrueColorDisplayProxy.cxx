#include "vtkSMTrueColorDisplayProxy.h"

#include "Core/Engine/TextureFilter.h"
#include "Core/Packing/GlyphsFilter.h"
#include "Proxies.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

vtkStandardNewMacro(vtkSMTrueColorDisplayProxy);

namespace
{

std::string magnitudeTitleIn(vtkPVDataInformation* data)
{
  vtkPVDataSetAttributesInformation* figures = data->GetFieldDataInformation();
  for (int i = 0; i < figures->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* figure = figures->GetArrayInformation(i);
    if (const std::string name = figure->GetName();
        figure->GetNumberOfTuples() > 0 && name.rfind(ft::magnitudeTitlePrefix, 0) == 0)
    {
      return name.substr(ft::magnitudeTitlePrefix.size());
    }
  }
  return "Magnitude";
}

} // namespace

bool vtkSMTrueColorDisplayProxy::ShowsTrueColor()
{
  return ft::colorArrayOf(this) == "Color" &&
         vtkSMPropertyHelper(this, "MapScalars").GetAsInt() == 0;
}

void vtkSMTrueColorDisplayProxy::UpdateVTKObjects()
{
  const std::string array = ft::colorArrayOf(this);
  if (!array.empty() && array != this->ColorArray)
  {
    this->SwitchMapping(std::exchange(this->ColorArray, array), array);
  }
  vtkSMSessionProxyManager* proxies = this->GetSessionProxyManager();
  vtkSMProxy* shared =
      proxies ? proxies->GetProxy("lookup_tables", "Color.PVLookupTable") : nullptr;
  if (shared && vtkSMPropertyHelper(this, "LookupTable").GetAsProxy() == shared &&
      this->ShowsTrueColor() && this->HasKey())
  {
    this->UseOwnColorMap(true);
  }
  this->Superclass::UpdateVTKObjects();
}

// ParaView would take a speed or an anisotropy for a colour, too.
void vtkSMTrueColorDisplayProxy::SwitchMapping(const std::string& from, const std::string& to)
{
  vtkSMPropertyHelper map(this, "MapScalars");
  if (from == "Color" && map.GetAsInt() == 0)
  {
    vtkPVArrayInformation* array = this->GetArrayInformationForColorArray(false);
    const bool colors =
        array && array->GetDataType() == VTK_UNSIGNED_CHAR && array->GetNumberOfComponents() > 2;
    map.Set(colors ? 0 : 1);
    if (this->HasKey() && vtkSMPropertyHelper(this, "LookupTable").GetAsProxy())
    {
      this->UseOwnColorMap(false);
    }
  }
  else if (!from.empty() && to == "Color")
  {
    map.Set(0);
  }
}

void vtkSMTrueColorDisplayProxy::UseOwnColorMap(bool own)
{
  // ParaView finds a separate map under this name.
  const std::string name =
      (own ? std::string("Separate_") + this->GetGlobalIDAsString() + '_' : "") + this->ColorArray;
  vtkSMPropertyHelper(this, "UseSeparateColorMap").Set(own ? 1 : 0);
  vtkSMPropertyHelper(this, "LookupTable")
      .Set(vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
          name.c_str(), this->GetSessionProxyManager()));
}

bool vtkSMTrueColorDisplayProxy::HasKey()
{
  vtkPVDataInformation* data = ft::inputInformation(this);
  return data && (data->GetArrayInformation(ft::directionColorsName, vtkDataObject::FIELD) ||
                  data->GetArrayInformation(ft::signColorsName, vtkDataObject::FIELD));
}

bool vtkSMTrueColorDisplayProxy::ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend)
{
  if (!this->HasKey())
  {
    return false;
  }
  using Key = ft::ColorKey;
  const bool signs = ft::inputInformation(this)->GetArrayInformation(
                         ft::signColorsName, vtkDataObject::FIELD) != nullptr;
  const Key key =
      signs ? Key{{"tension", ft::signColors[0]}, {"compression", ft::signColors[1]}}
            : Key{{"along x", {255, 0, 0}}, {"along y", {0, 255, 0}}, {"along z", {0, 0, 255}}};
  ft::setCategories(colors, key);
  Retitle(legend, signs ? "Greatest stress" : "Direction");
  return true;
}

void vtkSMTrueColorDisplayProxy::Retitle(vtkSMProxy* legend, const std::string& title)
{
  if (!legend)
  {
    return;
  }
  const char* key = "FieldTextures.Quantity";
  const std::string last = legend->HasAnnotation(key) ? legend->GetAnnotation(key) : "Magnitude";
  const std::string shown = ft::textOf(legend, "Title");
  const auto quantity = [](const std::string& text) { return text.substr(0, text.find(" (")); };
  const bool typed = shown != last && shown != "Color" && !shown.empty();
  if (!typed || (last != "Magnitude" && quantity(last) != quantity(title)))
  {
    vtkSMPropertyHelper(legend, "Title").Set(title.c_str());
  }
  if (last != title)
  {
    legend->SetAnnotation(key, title.c_str());
  }
  vtkSMPropertyHelper(legend, "ComponentTitle").Set("");
}

void vtkSMTrueColorDisplayProxy::ViewUpdated(vtkSMProxy* view)
{
  this->Superclass::ViewUpdated(view);
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  const std::string array = ft::colorArrayOf(this);
  if (!colors || array.empty() || !ft::inputOf(this) ||
      vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0)
  {
    return;
  }
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view);
  const bool failed = !ft::textOf(ft::inputOf(this), "LastError").empty();
  // A display from a state file of version 1.0 has this off, and keeps its legends.
  const bool current = vtkSMPropertyHelper(this, "ShadeImages").GetAsInt() != 0;
  const bool pointless = this->ShowsTrueColor()
                             ? !failed && !this->ExplainColors(colors, legend)
                             : current && array == "Texture" && ft::isGrey(colors);
  if (!legend)
  {
    return;
  }
  if (current && array == "Magnitude")
  {
    Retitle(legend, magnitudeTitleIn(ft::inputInformation(this)));
  }
  vtkSMPropertyHelper visible(legend, "Visibility");
  const bool wanted = visible.GetAsInt() != 0 || this->LegendAwaitsData;
  this->LegendAwaitsData = wanted && failed;
  visible.Set(wanted && !failed && !pointless ? 1 : 0);
  legend->UpdateVTKObjects();
}
