#include "Proxies.h"

#include "Core/Techniques/Packing/Part.h"

#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

namespace ft
{

std::string textOf(vtkSMProxy* proxy, const char* name)
{
  vtkSMProperty* property = proxy ? proxy->GetProperty(name) : nullptr;
  if (property && property->GetInformationOnly())
  {
    proxy->UpdatePropertyInformation(property);
  }
  const char* text = property ? vtkSMPropertyHelper(property).GetAsString() : nullptr;
  return text ? text : "";
}

vtkSMProxy* inputOf(vtkSMProxy* proxy)
{
  return proxy && proxy->GetProperty("Input") ? vtkSMPropertyHelper(proxy, "Input").GetAsProxy()
                                              : nullptr;
}

vtkPVDataInformation* inputInformation(vtkSMProxy* proxy)
{
  auto* source = vtkSMSourceProxy::SafeDownCast(inputOf(proxy));
  return source ? source->GetDataInformation(vtkSMPropertyHelper(proxy, "Input").GetOutputPort())
                : nullptr;
}

vtkSMProxy* displayOfInput(vtkSMProxy* proxy)
{
  vtkSMProxy* source = inputOf(proxy);
  vtkSMProxy* chosen = nullptr;
  for (unsigned int i = 0; source && i < source->GetNumberOfConsumers(); ++i)
  {
    vtkSMProxy* display = source->GetConsumerProxy(i);
    if (display && display->GetProperty("TextureStrength") &&
        display->GetProperty("Representation") &&
        vtkSMPropertyHelper(display, "Input").GetOutputPort() ==
            vtkSMPropertyHelper(proxy, "Input").GetOutputPort() &&
        (!chosen || vtkSMPropertyHelper(chosen, "Visibility").GetAsInt() == 0))
    {
      chosen = display;
    }
  }
  return chosen;
}

bool showsSolidGlyphs(vtkSMProxy* display)
{
  vtkPVDataInformation* data = inputInformation(display);
  return data && data->GetArrayInformation("MediumAxis", vtkDataObject::POINT) &&
         data->GetNumberOfCells() == data->GetNumberOfPoints() &&
         !data->GetArrayInformation(partTrianglesName, vtkDataObject::FIELD);
}

std::string colorArrayOf(vtkSMProxy* display)
{
  const char* name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  return name ? name : "";
}

bool isGrey(vtkSMProxy* colors)
{
  const std::vector<double> rows = vtkSMPropertyHelper(colors, "RGBPoints").GetDoubleArray();
  bool grey = true;
  for (std::size_t i = 0; i + 3 < rows.size(); i += 4)
  {
    grey = grey && rows[i + 1] == rows[i + 2] && rows[i + 2] == rows[i + 3];
  }
  return grey;
}

void setCategories(vtkSMProxy* colors, const ColorKey& key)
{
  // Or the colour map editor looks for categories in the data, and may complain in a dialog.
  vtkSMPropertyHelper(colors, "AnnotationsInitialized").Set(1);
  vtkSMPropertyHelper(colors, "IndexedLookup").Set(1);
  vtkSMPropertyHelper names(colors, "Annotations");
  vtkSMPropertyHelper parts(colors, "IndexedColors");
  names.SetNumberOfElements(2 * key.size());
  parts.SetNumberOfElements(3 * key.size());
  for (unsigned int i = 0; i < 3 * key.size(); ++i)
  {
    names.Set(i / 3 * 2, std::to_string(i / 3).c_str());
    names.Set(i / 3 * 2 + 1, key[i / 3].first);
    parts.Set(i, key[i / 3].second[i % 3] / 255.0);
  }
  colors->UpdateVTKObjects();
}

} // namespace ft
