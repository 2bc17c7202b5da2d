#include "SolidSheets.h"

#include "Core/Data/Streaks.h"
#include "Core/Geometry/Axes.h"

#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace ft
{

bool hasStreaks(vtkImageData* piece)
{
  vtkDataArray* streaks = piece->GetPointData()->GetArray(streaksName);
  return streaks && streaks->GetNumberOfComponents() == 1 && piece->GetDataDimension() == 3;
}

vtkSmartPointer<vtkPolyData> streakSheetOf(vtkImageData* piece, const ColorArray& array)
{
  vtkDataArray* streaks = piece->GetPointData()->GetArray(streaksName);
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

} // namespace ft
