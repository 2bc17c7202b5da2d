#include "vtkSMTextureLayersDisplayProxy.h"

#include "Proxies.h"

#include <vtkDiscretizableColorTransferFunction.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <cmath>
#include <sstream>

vtkStandardNewMacro(vtkSMTextureLayersDisplayProxy);

namespace
{

std::array<double, 2> rangeOfMap(vtkSMProxy* colors)
{
  std::array<double, 2> range{};
  vtkSMTransferFunctionProxy::GetRange(colors, range.data());
  return range;
}

bool isLogarithmic(vtkSMProxy* colors)
{
  return vtkSMPropertyHelper(colors, "UseLogScale").GetAsInt() != 0 && rangeOfMap(colors)[0] > 0;
}

/// A map's colours, evenly spaced along its legend, in the form of CustomColors.
std::string colorsOfMap(vtkSMProxy* colors)
{
  colors->UpdateVTKObjects();
  auto* map = vtkScalarsToColors::SafeDownCast(colors->GetClientSideObject());
  map->Build();
  const auto [low, high] = rangeOfMap(colors);
  std::ostringstream text;
  constexpr int count = 256;
  for (int i = 0; i < count; ++i)
  {
    const double share = (i + 0.5) / count;
    const unsigned char* color = map->MapValue(
        isLogarithmic(colors) ? low * std::pow(high / low, share) : low + share * (high - low));
    text << ' ' << std::hex << (color[0] << 16 | color[1] << 8 | color[2]);
  }
  // The trailing space tells apart two maps that differ in their scale alone.
  return text.str() + (isLogarithmic(colors) ? " " : "");
}

/// What decides the legend's colours and range, but for the data.
std::string layersOf(vtkSMProxy* filter)
{
  std::string text;
  for (const char* layer : {"Layer1", "Layer2", "Layer3", "Layer4"})
  {
    for (const char* name : {"Effect", "Source", "Array", "ColorMap", "Opacity", "Range", "Invert"})
    {
      vtkSMPropertyHelper values(filter, (std::string(layer) + name).c_str());
      for (unsigned int i = 0; i < values.GetNumberOfElements(); ++i)
      {
        text += values.GetAsVariant(i).ToString() + ' ';
      }
    }
  }
  return text;
}

} // namespace

void vtkSMTextureLayersDisplayProxy::UpdateVTKObjects()
{
  this->Superclass::UpdateVTKObjects();
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (!this->ShowsTrueColor())
  {
    this->Colors.clear();
  }
  // So that a script can edit the map before the first render. A state file has set it already.
  else if (colors && this->Colors.empty() &&
           vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").GetAsInt() !=
               vtkSMTransferFunctionManager::NEVER)
  {
    this->ExplainColors(colors, nullptr);
  }
}

bool vtkSMTextureLayersDisplayProxy::PassEdits()
{
  vtkSMProxy* filter = ft::inputOf(this);
  vtkSMProxy* colors = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (this->Colors.empty() || !colors || !this->ShowsTrueColor() || !filter ||
      !filter->GetProperty("CustomColors"))
  {
    return false;
  }
  const std::string before = ft::textOf(filter, "CustomColors");
  std::string custom = std::exchange(this->Layers, layersOf(filter)) == this->Layers ? before : "";
  std::array<double, 2> range = rangeOfMap(colors);
  // ParaView's Rescale takes the range of the array Color. What the user means is the layer's own.
  vtkPVArrayInformation* array = this->GetArrayInformationForColorArray(false);
  const bool rescaled = array && range != this->Range &&
                        (range[1] == array->GetComponentFiniteRange(-1)[1] ||
                         (range[0] > 0 && range[0] == array->GetComponentFiniteRange(-1)[0]));
  if (const std::string edited = colorsOfMap(colors);
      edited != this->Colors || range != this->Range)
  {
    std::string scale;
    if (std::istringstream words(custom);
        range == this->Range && !(words >> scale >> range[0] >> range[1]))
    {
      range = {};
    }
    // A logarithmic scale has moved its lower end above zero, and so keeps its range.
    range = rescaled && !isLogarithmic(colors) ? std::array{0.0, 0.0} : range;
    std::ostringstream text;
    text.precision(17);
    text << (isLogarithmic(colors) ? "log " : "linear ") << range[0] << ' ' << range[1] << edited;
    custom = rescaled && custom.empty() && edited == this->Colors ? "" : text.str();
    this->Colors = edited;
    this->Range = rangeOfMap(colors);
  }
  vtkSMPropertyHelper(filter, "CustomColors").Set(custom.c_str());
  filter->UpdateVTKObjects();
  if (rescaled && custom == before)
  {
    this->ExplainColors(colors, nullptr);
  }
  return custom != before;
}

void vtkSMTextureLayersDisplayProxy::PrepareRender(vtkSMProxy* view)
{
  this->PassEdits();
  this->Superclass::PrepareRender(view);
}

bool vtkSMTextureLayersDisplayProxy::ExplainColors(vtkSMProxy* colors, vtkSMProxy* legend)
{
  vtkSMProxy* filter = ft::inputOf(this);
  const std::string title = ft::textOf(filter, "LegendTitle");
  if (title.empty())
  {
    return false;
  }
  Retitle(legend, title);
  if (this->PassEdits())
  {
    // The filter runs again, and this comes after it.
    return true;
  }
  filter->UpdatePropertyInformation();
  const std::vector<double> rows = vtkSMPropertyHelper(filter, "LegendColors").GetDoubleArray();
  if (ft::textOf(filter, "CustomColors").empty())
  {
    vtkSMPropertyHelper(colors, "UseLogScale").Set(0);
    vtkSMPropertyHelper(colors, "RGBPoints")
        .Set(rows.data(), static_cast<unsigned int>(rows.size()));
    vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  }
  else
  {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, rows[0], rows[rows.size() - 4],
                                                        false);
  }
  vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  this->Colors = colorsOfMap(colors);
  this->Range = rangeOfMap(colors);
  this->Layers = layersOf(filter);
  return true;
}
