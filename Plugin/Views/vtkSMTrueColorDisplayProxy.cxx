#include "vtkSMTrueColorDisplayProxy.h"

#include "ClippedColors.h"
#include "Core/Data/Quantities.h"
#include "Core/Techniques/Glyphs/GlyphsFilter.h"
#include "OldStates.h"
#include "OwnColorMap.h"
#include "Proxies.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>

vtkStandardNewMacro(vtkSMTrueColorDisplayProxy);

bool vtkSMTrueColorDisplayProxy::ShowsTrueColor()
{
  return ft::colorArrayOf(this) == "Color" &&
         vtkSMPropertyHelper(this, "MapScalars").GetAsInt() == 0;
}

int vtkSMTrueColorDisplayProxy::LoadXMLState(vtkPVXMLElement* state, vtkSMProxyLocator* locator)
{
  const int loaded = this->Superclass::LoadXMLState(state, locator);
  ft::migrateDisplay(this, state, locator);
  return loaded;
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
  if (vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
      colors != this->CheckedColors)
  {
    ft::takeOwnColorMap(this);
    this->CheckedColors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
    this->Quantity = ft::quantityShownBy(this);
  }
  this->Superclass::UpdateVTKObjects();
}

bool vtkSMTrueColorDisplayProxy::SetScalarColoringInternal(const char* array, int association,
                                                           bool useComponent, int component)
{
  const bool set =
      this->Superclass::SetScalarColoringInternal(array, association, useComponent, component);
  this->NewlyColored = true;
  return set;
}

bool vtkSMTrueColorDisplayProxy::RescaleTransferFunctionToDataRange(bool extend, bool force)
{
  const bool automatic = std::exchange(this->NewlyColored, false) || !force;
  ft::unlockClippedColors(this);
  const bool rescaled = this->Superclass::RescaleTransferFunctionToDataRange(extend, force);
  if (rescaled && automatic)
  {
    ft::clipOutliers(this);
  }
  return rescaled;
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
                  data->GetArrayInformation(ft::signColorsName, vtkDataObject::FIELD) ||
                  data->GetArrayInformation(ft::familyColorsName, vtkDataObject::FIELD));
}

bool vtkSMTrueColorDisplayProxy::ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend)
{
  if (!this->HasKey())
  {
    return false;
  }
  using Key = ft::ColorKey;
  const auto has = [this](const char* name) {
    return ft::inputInformation(this)->GetArrayInformation(name, vtkDataObject::FIELD) != nullptr;
  };
  const bool signs = has(ft::signColorsName) || !has(ft::directionColorsName);
  const Key key =
      signs ? Key{{"tension", ft::signColors[0]}, {"compression", ft::signColors[1]}}
            : Key{{"along x", {255, 0, 0}}, {"along y", {0, 255, 0}}, {"along z", {0, 0, 255}}};
  ft::setCategories(colors, key);
  Retitle(legend, has(ft::signColorsName) ? "Greatest stress"
                  : signs                 ? "Principal stress"
                                          : "Direction");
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
  const bool typed = shown != last && shown != "Color" && !ft::isQuantity(shown) && !shown.empty();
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

void vtkSMTrueColorDisplayProxy::FollowQuantity(vtkSMProxy* view)
{
  const std::string now = ft::quantityShownBy(this);
  const std::string last = now.empty() ? "" : std::exchange(this->Quantity, now);
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (last.empty() || last == now || !colors)
  {
    return;
  }
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view);
  const bool hadLegend = legend && vtkSMPropertyHelper(legend, "Visibility").GetAsInt() != 0;
  // A field may start to cross its plane in the middle of an animation, and is still the same.
  const auto field = [](std::string title) {
    const std::string_view word = " in-plane";
    const std::size_t at = title.find(word);
    return at == std::string::npos ? title : title.erase(at, word.size());
  };
  const bool moved = ft::takeOwnColorMap(this);
  this->UpdateVTKObjects();
  if (moved || field(last) != field(now))
  {
    // Unless the user has locked the range.
    this->RescaleTransferFunctionToDataRange(false, false);
  }
  if (moved && hadLegend)
  {
    this->SetScalarBarVisibility(view, true);
    vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(colors, view);
  }
}

void vtkSMTrueColorDisplayProxy::FollowFabric(vtkSMProxy* view)
{
  vtkPVDataInformation* data = ft::inputInformation(this);
  if (!data || data->GetNumberOfPoints() == 0)
  {
    return;
  }
  const bool woven = data->GetArrayInformation(ft::familyColorsName, vtkDataObject::FIELD);
  if (std::exchange(this->Woven, woven).value_or(woven) == woven)
  {
    return;
  }
  // A surface keeps its pictures in field data, and shows the grey one in a solid colour.
  const bool curved = data->GetArrayInformation("AtlasSize", vtkDataObject::FIELD);
  const int association = curved ? vtkDataObject::FIELD : vtkDataObject::POINT;
  const std::string array = ft::colorArrayOf(this);
  if (woven ? !array.empty() && array != "Texture"
            : array != "Color" || data->GetArrayInformation("Color", association))
  {
    return;
  }
  if (!woven)
  {
    this->SetScalarBarVisibility(view, false);
  }
  vtkSMPropertyHelper(this, "UseSeparateColorMap").Set(0);
  this->SetScalarColoring(woven ? "Color" : curved ? nullptr : "Texture", association);
  vtkSMPropertyHelper(this, "MapScalars").Set(woven ? 0 : 1);
  this->UpdateVTKObjects();
  if (woven && vtkSMPropertyHelper(this, "Visibility").GetAsInt() != 0)
  {
    this->SetScalarBarVisibility(view, true);
  }
  // The update that is ending would count as having served these changes.
  vtkSMViewProxy::SafeDownCast(view)->Update();
}

// A new range updates no view, so the note cannot wait for that.
void vtkSMTrueColorDisplayProxy::PrepareRender(vtkSMProxy* view)
{
  this->Superclass::PrepareRender(view);
  if (!this->ShowsTrueColor() && vtkSMPropertyHelper(this, "AutomaticLegend").GetAsInt() != 0)
  {
    ft::noteClipping(this, view);
  }
}

void vtkSMTrueColorDisplayProxy::ViewUpdated(vtkSMProxy* view)
{
  this->Superclass::ViewUpdated(view);
  this->FollowFabric(view);
  this->FollowQuantity(view);
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  const std::string array = ft::colorArrayOf(this);
  if (!colors || array.empty() || !ft::inputOf(this) ||
      vtkSMPropertyHelper(this, "Visibility").GetAsInt() == 0)
  {
    return;
  }
  this->NewlyColored = false;
  if (ft::isClippedForOtherData(this))
  {
    this->RescaleTransferFunctionToDataRange(false, false);
  }
  vtkSMProxy* legend = vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view);
  const bool failed = !ft::textOf(ft::inputOf(this), "LastError").empty();
  const bool automatic = vtkSMPropertyHelper(this, "AutomaticLegend").GetAsInt() != 0;
  const bool pointless = this->ShowsTrueColor()
                             ? !failed && !this->ExplainColors(colors, legend)
                             : automatic && array == "Texture" && ft::isGrey(colors);
  if (!legend)
  {
    return;
  }
  if (automatic && ft::isQuantity(array))
  {
    Retitle(legend, this->Quantity.empty() ? array : this->Quantity);
  }
  if (automatic && !this->ShowsTrueColor())
  {
    ft::noteClipping(this, view);
  }
  vtkSMPropertyHelper visible(legend, "Visibility");
  const bool wanted = visible.GetAsInt() != 0 || this->LegendAwaitsData;
  this->LegendAwaitsData = wanted && failed;
  visible.Set(wanted && !failed && !pointless ? 1 : 0);
  legend->UpdateVTKObjects();
}
