#include "TextureSheet.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStructuredData.h>

#include <array>
#include <set>

namespace ft
{
namespace
{

using Extent = std::array<int, 6>;

vtkSmartPointer<vtkDataArray> layerOf(vtkImageData* image, vtkDataArray* source,
                                      const Extent& layer, const char* name)
{
  auto array = vtk::TakeSmartPointer(source->NewInstance());
  const vtkIdType count = vtkStructuredData::GetNumberOfPoints(layer.data());
  if (count == image->GetNumberOfPoints())
  {
    array->ShallowCopy(source);
  }
  else
  {
    array->SetNumberOfComponents(source->GetNumberOfComponents());
    array->SetNumberOfTuples(count);
    const int length = layer[1] - layer[0] + 1;
    vtkIdType next = 0;
    for (std::array row{layer[0], layer[2], layer[4]}; row[2] <= layer[5]; ++row[2])
    {
      for (row[1] = layer[2]; row[1] <= layer[3]; ++row[1], next += length)
      {
        array->InsertTuples(next, length, image->ComputePointId(row.data()), source);
      }
    }
  }
  array->SetName(name);
  return array;
}

vtkSmartPointer<vtkPolyData> sheetAt(vtkImageData* image, int axis, int index,
                                     const ColorArray& color, bool shaded)
{
  Extent layer{};
  image->GetExtent(layer.data());
  layer[2 * axis] = layer[2 * axis + 1] = index;
  const std::array along{axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
  vtkNew<vtkIntArray> size;
  size->SetName(sheet::size);
  for (const int a : along)
  {
    size->InsertNextValue(layer[2 * a + 1] - layer[2 * a] + 1);
  }

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkFloatArray> coordinates;
  coordinates->SetName("TCoords");
  coordinates->SetNumberOfComponents(2);
  for (const auto& [u, v] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}})
  {
    std::array at{index, index, index};
    at[along[0]] = layer[2 * along[0] + u];
    at[along[1]] = layer[2 * along[1] + v];
    std::array<double, 3> world{};
    image->TransformIndexToPhysicalPoint(at.data(), world.data());
    points->InsertNextPoint(world.data());
    // The corners are points of the image, so they lie at the centres of texels.
    coordinates->InsertNextTuple2(u + (0.5 - u) / size->GetValue(0),
                                  v + (0.5 - v) / size->GetValue(1));
  }
  vtkNew<vtkCellArray> quad;
  quad->InsertNextCell({0, 1, 2, 3});

  auto sheet = vtkSmartPointer<vtkPolyData>::New();
  sheet->SetPoints(points);
  sheet->SetPolys(quad);
  sheet->GetPointData()->SetTCoords(coordinates);
  sheet->GetFieldData()->AddArray(size);
  addPixels(
      image->GetPointData(), color, shaded,
      [&](vtkDataArray* array, const char* name) { return layerOf(image, array, layer, name); },
      sheet);
  return sheet;
}

} // namespace

Sheets sheetsOf(vtkImageData* piece, const int* wholeExtent, const ColorArray& array, bool shaded)
{
  Sheets sheets;
  const int* extent = piece->GetExtent();
  const auto spans = [&](int axis) { return extent[2 * (axis % 3)] < extent[2 * (axis % 3) + 1]; };
  for (int axis = 0; axis < 3 && piece->GetNumberOfPoints() > 0; ++axis)
  {
    const int low = wholeExtent[2 * axis];
    const int high = wholeExtent[2 * axis + 1];
    for (const int index : std::set{low, low + (high - low) / 2, high})
    {
      if (spans(axis + 1) && spans(axis + 2) && index >= extent[2 * axis] &&
          index <= extent[2 * axis + 1])
      {
        sheets.push_back(sheetAt(piece, axis, index, array, shaded));
      }
    }
  }
  return sheets;
}

} // namespace ft
