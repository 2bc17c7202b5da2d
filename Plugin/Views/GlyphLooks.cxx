#include "GlyphLooks.h"

#include "Core/Techniques/Packing/Part.h"
#include "Core/Techniques/Packing/SampleColors.h"
#include "Proxies.h"

#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

namespace ft
{

void lightGlyphs(vtkSMProxy* display, bool solid)
{
  vtkSMPropertyHelper ambient(display, "Ambient");
  vtkSMPropertyHelper diffuse(display, "Diffuse");
  const std::array<std::pair<double, double>, 2> lights{{{0.5, 0.6}, {0, 1}}};
  if (std::pair{ambient.GetAsDouble(), diffuse.GetAsDouble()} == lights[solid ? 0 : 1])
  {
    ambient.Set(lights[solid ? 1 : 0].first);
    diffuse.Set(lights[solid ? 1 : 0].second);
  }
}

void makePartGrey(vtkSMProxy* display)
{
  vtkPVDataInformation* data = inputInformation(display);
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  if (data && colors && colors->GetProperty("NanColor")->IsValueDefault() &&
      (data->GetArrayInformation(partName, vtkDataObject::POINT) ||
       data->GetArrayInformation(partTrianglesName, vtkDataObject::FIELD)))
  {
    constexpr double grey = 0.85;
    vtkSMPropertyHelper(colors, "NanColor").Set(std::array{grey, grey, grey}.data(), 3);
    colors->UpdateVTKObjects();
  }
}

void inkGlyphs(vtkSMProxy* display)
{
  const std::string name = display->GetXMLName();
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  if ((name != "FieldSampleDisplay" && name != "FieldGlyphDisplay") || !colors ||
      colorArrayOf(display) != magnitudeName ||
      vtkSMPropertyHelper(colors, "ScalarRangeInitialized").GetAsInt() != 0)
  {
    return;
  }
  // Each point is a value and its colour. Cool to Warm has three, and starts with this blue.
  vtkSMPropertyHelper points(colors, "RGBPoints");
  const std::vector<double> old = points.GetDoubleArray();
  if (old.size() != 12 || norm(toVec3(&old[1]) - Vec3{0.231, 0.298, 0.753}) > 0.01)
  {
    return;
  }
  std::vector<double> inks;
  for (const double share : {0.0, 1.0 / 3, 2.0 / 3, 1.0})
  {
    const Vec3 ink = magnitudeInk(share);
    inks.insert(inks.end(), {old[0] + share * (old[8] - old[0]), ink.x, ink.y, ink.z});
  }
  points.Set(inks.data(), static_cast<unsigned int>(inks.size()));
  vtkSMPropertyHelper(colors, "ColorSpace").Set("RGB");
  colors->UpdateVTKObjects();
}

} // namespace ft
