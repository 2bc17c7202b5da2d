#include "TextureSheet.h"

#include "Adaptors/Parallel/Threads.h"
#include "Core/Grid/Lattice.h"
#include "Core/Grid/Shading.h"

#include <vtkArrayDispatch.h>
#include <vtkDataArrayRange.h>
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
void bleedIntoHoles(vtkImageData* image, const Execution& execution)
{
  std::array<int, 3> size{};
  image->GetDimensions(size.data());
  const Box box = Box::ofSize(size[0], size[1]);
  auto* pixels = static_cast<unsigned char*>(image->GetScalarPointer());
  execution.forPixels(box, [&](int x, int y, int) {
    unsigned char* pixel = pixels + 4 * box.offset(x, y);
    std::array<int, 4> sum{};
    for (int k = 0; k < 9 && pixel[3] == 0; ++k)
    {
      const int u = x + k % 3 - 1;
      const int v = y + k / 3 - 1;
      const unsigned char* other = box.contains(u, v) ? pixels + 4 * box.offset(u, v) : pixel;
      for (int c = 0; c < 4 && other[3] != 0; ++c)
      {
        sum[c] += c < 3 ? other[c] : 1;
      }
    }
    for (int c = 0; c < 3 && sum[3] > 0; ++c)
    {
      pixel[c] = static_cast<unsigned char>(sum[c] / sum[3]);
    }
  });
}

/// Calls `visit(i, value)` with the first component of some of an array's tuples.
template <class Visit>
void forValues(vtkDataArray* array, Index begin, Index end, const Visit& visit)
{
  const auto loop = [&](auto* typed) {
    const auto tuples = vtk::DataArrayTupleRange(typed);
    for (Index i = begin; i < end; ++i)
    {
      visit(i, static_cast<double>(tuples[i][0]));
    }
  };
  using Usual = vtkTypeList::Create<float, char, signed char, unsigned char>;
  if (!vtkArrayDispatch::DispatchByValueType<Usual>::Execute(array, loop))
  {
    loop(array);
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
    forValues(texture, 0, tones->GetNumberOfValues(), [&](Index i, double value) {
      tones->SetValue(i, static_cast<unsigned char>(
                             std::min(255.0, std::max(0.0, scale * (value - low) + 0.5))));
    });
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

  auto pixels = vtkSmartPointer<vtkUnsignedCharArray>::New();
  vtkDataArray* values = colors ? data->GetArray(sheet::values) : nullptr;
  if (values)
  {
    colors->Build();
    const auto mapped = vtk::TakeSmartPointer(colors->MapScalars(
        values, mapScalars ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS, -1));
    // Direct colours may come back as the values themselves.
    mapped == values ? pixels->DeepCopy(mapped) : pixels->ShallowCopy(mapped);
  }
  else
  {
    pixels->SetNumberOfComponents(4);
    pixels->SetNumberOfTuples(image->GetNumberOfPoints());
    pixels->FillValue(255);
  }
  auto* tones = vtkUnsignedCharArray::SafeDownCast(data->GetArray(sheet::tones));
  auto* marks = vtkUnsignedCharArray::SafeDownCast(data->GetArray(sheet::marks));
  vtkDataArray* valid = data->GetArray(sheet::valid);
  unsigned char* const first = pixels->GetPointer(0);
  const auto showTone = [&](Index i) {
    for (int c = 0; c < 3; ++c)
    {
      first[4 * i + c] =
          tones ? tones->GetTypedComponent(i, tones->GetNumberOfComponents() < 3 ? 0 : c) : 128;
    }
  };
  const Team team;
  const Execution execution(hostFor(Ranks(), team));
  execution.forRanges(pixels->GetNumberOfTuples(), 1 << 18, [&](Index begin, Index end) {
    if (values && tones && tones->GetNumberOfComponents() == 1)
    {
      shadePixels(first + 4 * begin, tones->GetPointer(begin), end - begin, strength);
    }
    for (Index i = begin; i < end && tones && !values; ++i)
    {
      showTone(i);
    }
    if (values)
    {
      // The map's colour for NaN would be read as a value, so there the texture shows alone.
      forValues(values, begin, end,
                [&](Index i, double value) { std::isnan(value) ? showTone(i) : void(); });
    }
    if (valid)
    {
      forValues(valid, begin, end,
                [&](Index i, double flag) { first[4 * i + 3] *= flag == 0 ? 0 : 1; });
    }
    if (marks)
    {
      markPixels(first + 4 * begin, marks->GetPointer(begin), end - begin);
    }
  });
  image->GetPointData()->SetScalars(pixels);
  if (valid && sheet->GetPointData()->GetTCoords())
  {
    bleedIntoHoles(image, execution);
  }
  return image;
}

} // namespace ft
