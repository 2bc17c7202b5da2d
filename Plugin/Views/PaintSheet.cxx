#include "TextureSheet.h"

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Shading.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkScalarsToColors.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace ft
{
namespace
{

/// Gives each hole beside the picture its neighbours' mean colour. Viewers interpolate between
/// pixels, so that the hole's own colour would show as a rim.
void bleedIntoHoles(vtkImageData* image)
{
  std::array<int, 3> size{};
  image->GetDimensions(size.data());
  const Box box = Box::ofSize(size[0], size[1]);
  auto* pixels = static_cast<unsigned char*>(image->GetScalarPointer());
  for (Index i = 0; i < box.count(); ++i)
  {
    if (pixels[4 * i + 3] != 0)
    {
      continue;
    }
    const auto [x, y, z] = box.pixelAt(i);
    std::array<int, 4> sum{};
    for (int k = 0; k < 9; ++k)
    {
      const int u = x + k % 3 - 1;
      const int v = y + k / 3 - 1;
      const unsigned char* other = pixels + 4 * (box.contains(u, v) ? box.offset(u, v) : i);
      for (int c = 0; c < 4 && other[3] != 0; ++c)
      {
        sum[c] += c < 3 ? other[c] : 1;
      }
    }
    for (int c = 0; c < 3 && sum[3] > 0; ++c)
    {
      pixels[4 * i + c] = static_cast<unsigned char>(sum[c] / sum[3]);
    }
  }
}

} // namespace

vtkSmartPointer<vtkDataArray> renamed(vtkDataArray* array, const char* name)
{
  auto copy = vtk::TakeSmartPointer(array->NewInstance());
  copy->ShallowCopy(array);
  copy->SetName(name);
  return copy;
}

void addPixels(vtkPointData* arrays, const ColorArray& color, bool shaded,
               const std::function<vtkSmartPointer<vtkDataArray>(vtkDataArray*, const char*)>& take,
               vtkPolyData* target)
{
  for (const auto& [from, to] :
       {std::pair{color.name.c_str(), sheet::values}, {sheet::valid, sheet::valid}})
  {
    if (vtkDataArray* array = arrays->GetArray(from))
    {
      target->GetFieldData()->AddArray(take(array, to));
    }
  }
  const bool colored = arrays->HasArray(color.name.c_str()) != 0;
  vtkDataArray* texture =
      arrays->GetArray(!colored && arrays->HasArray("Color") ? "Color" : "Texture");
  if (texture && shaded && !(colored && color.isTexture()))
  {
    target->GetFieldData()->AddArray(tonesOf(take(texture, "")));
  }
  if (vtkDataArray* marks = arrays->GetArray(sheet::marks); marks && (shaded || color.isTexture()))
  {
    target->GetFieldData()->AddArray(take(marks, sheet::marks));
  }
}

vtkSmartPointer<vtkDataArray> tonesOf(vtkDataArray* texture)
{
  auto tones = vtkSmartPointer<vtkUnsignedCharArray>::New();
  if (texture->GetDataType() == VTK_UNSIGNED_CHAR)
  {
    tones->ShallowCopy(texture);
  }
  else
  {
    const double* range = texture->GetFiniteRange(0);
    const bool fits = (range[0] > -0.1 && range[1] < 1.1) || !(range[0] < range[1]);
    const double low = fits ? 0 : range[0];
    const double scale = fits ? 255 : 255 / (range[1] - range[0]);
    tones->SetNumberOfValues(texture->GetNumberOfTuples());
    for (vtkIdType i = 0; i < tones->GetNumberOfValues(); ++i)
    {
      tones->SetValue(
          i, static_cast<unsigned char>(std::min(
                 255.0, std::max(0.0, scale * (texture->GetComponent(i, 0) - low) + 0.5))));
    }
  }
  tones->SetName(sheet::tones);
  return tones;
}

vtkSmartPointer<vtkImageData> paintSheet(vtkPolyData* sheet, vtkScalarsToColors* colors,
                                         bool mapScalars, double strength)
{
  vtkFieldData* data = sheet->GetFieldData();
  vtkDataArray* size = data->GetArray(sheet::size);
  if (!size)
  {
    return nullptr;
  }
  auto image = vtkSmartPointer<vtkImageData>::New();
  // The rows end at 0, because the glTF exporter of ParaView 5.13 drops those above that.
  image->SetExtent(0, static_cast<int>(size->GetComponent(0, 0)) - 1,
                   1 - static_cast<int>(size->GetComponent(1, 0)), 0, 0, 0);

  vtkNew<vtkUnsignedCharArray> pixels;
  vtkDataArray* values = colors ? data->GetArray(sheet::values) : nullptr;
  if (values)
  {
    colors->Build();
    // Copied, because direct colours may come back as the values themselves.
    pixels->DeepCopy(vtk::TakeSmartPointer(colors->MapScalars(
        values, mapScalars ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS, -1)));
  }
  else
  {
    pixels->SetNumberOfComponents(4);
    pixels->SetNumberOfTuples(image->GetNumberOfPoints());
    pixels->FillValue(255);
  }
  auto* tones = vtkUnsignedCharArray::SafeDownCast(data->GetArray(sheet::tones));
  vtkDataArray* valid = data->GetArray(sheet::valid);
  const bool mayLack = values && values->GetDataType() != VTK_UNSIGNED_CHAR;
  if (values && tones && tones->GetNumberOfComponents() == 1)
  {
    shadePixels(pixels->GetPointer(0), tones->GetPointer(0), pixels->GetNumberOfTuples(), strength);
  }
  for (vtkIdType i = 0; i < pixels->GetNumberOfTuples(); ++i)
  {
    unsigned char* pixel = pixels->GetPointer(4 * i);
    // The map's colour for NaN would be read as a value, so there the texture shows alone.
    const bool colored = values && !(mayLack && std::isnan(values->GetComponent(i, 0)));
    for (int c = 0; c < 3 && !colored && (tones || values); ++c)
    {
      pixel[c] =
          tones ? tones->GetTypedComponent(i, tones->GetNumberOfComponents() < 3 ? 0 : c) : 128;
    }
    pixel[3] = valid && valid->GetComponent(i, 0) == 0 ? 0 : pixel[3];
  }
  if (auto* marks = vtkUnsignedCharArray::SafeDownCast(data->GetArray(sheet::marks)))
  {
    markPixels(pixels->GetPointer(0), marks->GetPointer(0), pixels->GetNumberOfTuples());
  }
  image->GetPointData()->SetScalars(pixels);
  if (valid && sheet->GetPointData()->GetTCoords())
  {
    bleedIntoHoles(image);
  }
  return image;
}

} // namespace ft
