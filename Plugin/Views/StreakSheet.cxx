#include "SolidSheets.h"

#include "Core/Data/Streaks.h"
#include "Core/Geometry/Axes.h"

#include <vtkContourFilter.h>
#include <vtkFloatArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace ft
{
namespace
{

vtkSmartPointer<vtkPolyData> skinInImage(vtkImageData* piece, const ColorArray& array)
{
  // A vertex beside a value that is not finite would have no place.
  vtkNew<vtkFloatArray> streaks;
  streaks->DeepCopy(piece->GetPointData()->GetArray(streaksName));
  std::replace_if(
      streaks->Begin(), streaks->End(), [](float value) { return !std::isfinite(value); }, 0.0F);
  // Among the indices, each vertex tells the two voxels that it lies between.
  vtkNew<vtkImageData> indexed;
  indexed->SetExtent(piece->GetExtent());
  indexed->GetPointData()->SetScalars(streaks);
  vtkNew<vtkFlyingEdges3D> contour;
  contour->SetInputData(indexed);
  contour->SetValue(0, streakLevel);
  contour->ComputeScalarsOff();
  contour->Update();
  vtkSmartPointer<vtkPolyData> sheet = contour->GetOutput();
  const vtkIdType count = sheet->GetNumberOfPoints();
  if (count == 0)
  {
    return vtkSmartPointer<vtkPolyData>::New();
  }

  // Texture is the same all over the skin, and the light takes its place.
  vtkDataArray* given =
      array.name == "Texture" || array.name == streaksName
          ? nullptr
          : piece->GetPointData()->GetArray(array.name.empty() ? "Color" : array.name.c_str());
  const auto values = vtk::TakeSmartPointer(given ? given->NewInstance() : nullptr);
  if (given)
  {
    values->SetName(array.name.empty() ? sheet::tones : sheet::values);
    values->SetNumberOfComponents(given->GetNumberOfComponents());
    values->SetNumberOfTuples(count);
    sheet->GetFieldData()->AddArray(values);
    addPixelPerPoint(sheet);
  }
  vtkDataArray* valid = piece->GetPointData()->GetArray(sheet::valid);
  vtkDataArray* normals = sheet->GetPointData()->GetNormals();
  const auto& matrix = piece->GetPhysicalToIndexMatrix()->Element;
  const Axes dual{toVec3(matrix[0]), toVec3(matrix[1]), toVec3(matrix[2])};
  const bool whole =
      given && given->GetDataType() != VTK_FLOAT && given->GetDataType() != VTK_DOUBLE;
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(count);
  for (vtkIdType i = 0; i < count; ++i)
  {
    const Vec3 at = toVec3(sheet->GetPoint(i));
    std::array<double, 3> world{};
    piece->TransformContinuousIndexToPhysicalPoint(at.x, at.y, at.z, world.data());
    points->SetPoint(i, world.data());
    const Vec3 normal = normalized(combine(dual, toVec3(normals->GetTuple(i))));
    normals->SetTuple3(i, normal.x, normal.y, normal.z);
    if (!given)
    {
      continue;
    }
    Pixel low{};
    Pixel high{};
    double share = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] = static_cast<int>(std::floor(at[axis]));
      high[axis] = static_cast<int>(std::ceil(at[axis]));
      share += at[axis] - low[axis];
    }
    const vtkIdType a = piece->ComputePointId(low.data());
    const vtkIdType b = piece->ComputePointId(high.data());
    // Holes have no value to blend, and whole numbers may be labels.
    if ((valid && valid->GetComponent(a, 0) * valid->GetComponent(b, 0) == 0) ||
        (whole && given->GetNumberOfComponents() == 1))
    {
      values->SetTuple(i, streaks->GetComponent(a, 0) > streaks->GetComponent(b, 0) ? a : b, given);
    }
    else
    {
      values->InterpolateTuple(i, a, given, b, given, share);
    }
  }
  sheet->SetPoints(points);
  return sheet;
}

bool isSolid(vtkDataSet* texture)
{
  if (auto* image = vtkImageData::SafeDownCast(texture))
  {
    return image->GetDataDimension() == 3;
  }
  vtkNew<vtkGenericCell> first;
  texture->GetCell(0, first);
  return first->GetCellDimension() == 3;
}

} // namespace

vtkDataArray* streaksOf(vtkDataSet* texture)
{
  vtkDataArray* streaks = texture->GetPointData()->GetArray(streaksName);
  return streaks && streaks->GetNumberOfComponents() == 1 && texture->GetNumberOfCells() > 0 &&
                 isSolid(texture)
             ? streaks
             : nullptr;
}

Sheets streakSheetsOf(vtkDataSet* volume, const ColorArray& array)
{
  if (auto* image = vtkImageData::SafeDownCast(volume))
  {
    return {skinInImage(image, array)};
  }
  // What Clip or Threshold has left of it.
  vtkNew<vtkContourFilter> contour;
  contour->SetInputData(volume);
  contour->SetInputArrayToProcess(0, 0, 0, vtkDataObject::POINT, streaksName);
  contour->SetValue(0, streakLevel);
  contour->ComputeNormalsOn();
  contour->Update();
  return surfaceSheetsOf(contour->GetOutput(), array);
}

} // namespace ft
