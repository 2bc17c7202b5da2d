#include "Adaptors/Arrays.h"

#include "Adaptors/Blocks.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <numeric>

namespace ft
{
namespace
{

template <class Array, class T>
vtkSmartPointer<vtkDataArray> adopt(Raster<T>& values, const char* name)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(values.channels());
  const Index size = values.size();
  array->SetArray(reinterpret_cast<typename Array::ValueType*>(values.release()), size, 0,
                  vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return array.Get();
}

} // namespace

vtkSmartPointer<vtkDataArray> newArray(int dataType, const char* name, int components, Index tuples)
{
  auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(dataType));
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(tuples);
  if (array->GetNumberOfTuples() != tuples)
  {
    throw std::bad_alloc();
  }
  return array;
}

vtkSmartPointer<vtkDataArray> toArray(Raster<float> values, const char* name)
{
  return adopt<vtkFloatArray>(values, name);
}
vtkSmartPointer<vtkDataArray> toArray(Raster<int> values, const char* name)
{
  return adopt<vtkIntArray>(values, name);
}
vtkSmartPointer<vtkDataArray> toArray(Raster<std::uint8_t> values, const char* name)
{
  return adopt<vtkUnsignedCharArray>(values, name);
}

vtkSmartPointer<vtkDataArray> toArray(const std::vector<Vec3>& vectors, const char* name)
{
  auto array = newArray(VTK_DOUBLE, name, 3, static_cast<Index>(vectors.size()));
  for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i)
  {
    array->SetTuple3(i, vectors[i].x, vectors[i].y, vectors[i].z);
  }
  return array;
}

void addValidMask(Raster<std::uint8_t> valid, vtkPointData* pointData)
{
  if (std::find(valid.begin(), valid.end(), 0) != valid.end())
  {
    Raster<std::uint8_t> ghosts(valid.box());
    std::transform(valid.begin(), valid.end(), ghosts.begin(), [](std::uint8_t flag) {
      return flag != 0 ? 0 : vtkDataSetAttributes::HIDDENPOINT;
    });
    pointData->AddArray(toArray(std::move(ghosts), vtkDataSetAttributes::GhostArrayName()));
  }
  pointData->AddArray(toArray(std::move(valid), validMaskName));
}

void setVertices(const std::vector<Vec3>& positions, vtkPolyData* output)
{
  vtkNew<vtkPoints> points;
  points->SetData(toArray(positions, "Points"));
  output->SetPoints(points);
  vtkNew<vtkIdTypeArray> ids;
  ids->SetNumberOfTuples(points->GetNumberOfPoints());
  std::iota(ids->Begin(), ids->End(), 0);
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(1, ids);
  output->SetVerts(vertices);
}

} // namespace ft
