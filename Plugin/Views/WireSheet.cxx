#include "SolidSheets.h"

#include "Core/Domain/Surface/Wires.h"
#include "Core/Engine/FieldFilter.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkShaderProperty.h>
#include <vtkUniforms.h>

namespace ft
{
namespace
{

/// An outline's point array, with the normal of one side at each end of a line.
constexpr const char* sidesName = "Sides";
/// Its field array with the normal of a single slice.
constexpr const char* sliceNormalName = "SliceNormal";

/// Lines are drawn a little nearer than they lie, or else two slices that cross would bury theirs.
/// `behind` draws them behind all else.
void setDepth(vtkActor* actor, bool behind)
{
  actor->GetShaderProperty()->GetFragmentCustomUniforms()->SetUniformf("recession",
                                                                       behind ? 0.99F : -0.008F);
}

/// Null unless a texture has that array of Wires.h.
vtkSmartPointer<vtkPolyData> linesOf(vtkDataSet* texture, const char* name, int components)
{
  vtkDataArray* rows = texture->GetFieldData()->GetArray(name);
  if (!rows || rows->GetNumberOfComponents() != components)
  {
    return nullptr;
  }
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkCellArray> lines;
  vtkNew<vtkDoubleArray> sides;
  sides->SetName(sidesName);
  sides->SetNumberOfComponents(3);
  for (vtkIdType i = 0; i < rows->GetNumberOfTuples(); ++i)
  {
    const double* row = rows->GetTuple(i);
    lines->InsertNextCell({points->InsertNextPoint(row), points->InsertNextPoint(row + 3)});
    for (int first = 6; first < components; first += 3)
    {
      sides->InsertNextTuple(row + first);
    }
  }
  auto sheet = vtkSmartPointer<vtkPolyData>::New();
  sheet->SetPoints(points);
  sheet->SetLines(lines);
  if (components > 6)
  {
    sheet->GetPointData()->AddArray(sides);
  }
  addMark(sheet, name);
  return sheet;
}

/// Field data stays behind when Transform, Clip or Warp changes a texture.
bool liesAsMade(vtkDataSet* texture, vtkPolyData* edges)
{
  if (texture->IsA("vtkImageData") || !edges)
  {
    return texture->IsA("vtkImageData") != 0;
  }
  const double slack = 1e-3 * edges->GetLength();
  return texture->IsA("vtkPolyData") &&
         (texture->GetFieldData()->HasArray(domainBoundsName) ||
          std::equal(edges->GetBounds(), edges->GetBounds() + 6, texture->GetBounds(),
                     [&](double a, double b) { return std::abs(a - b) <= slack; }));
}

} // namespace

void addMark(vtkPolyData* sheet, const char* name)
{
  vtkNew<vtkDoubleArray> mark;
  mark->SetName(name);
  mark->InsertNextValue(1);
  sheet->GetFieldData()->AddArray(mark);
}

void markSlices(vtkDataSet* texture, const Sheets& sheets)
{
  vtkFieldData* given = texture->GetFieldData();
  for (vtkPolyData* sheet : sheets)
  {
    if (given->HasArray(sliceEdgesName) && given->HasArray("AtlasSize"))
    {
      addMark(sheet, slicesMark);
    }
  }
}

bool isWires(vtkDataSet* sheet)
{
  return sheet->GetFieldData()->HasArray(sliceEdgesName) ||
         sheet->GetFieldData()->HasArray(solidOutlineName);
}

Sheets wireSheetsOf(vtkDataSet* texture, bool edges, bool outline)
{
  Sheets sheets;
  const vtkSmartPointer<vtkPolyData> rim = linesOf(texture, sliceEdgesName, 6);
  if (!liesAsMade(texture, rim))
  {
    return sheets;
  }
  if (rim && edges)
  {
    sheets.push_back(rim);
  }
  if (const auto solid = outline ? linesOf(texture, solidOutlineName, 12) : nullptr)
  {
    auto* image = vtkImageData::SafeDownCast(texture);
    for (int axis = 0; axis < 3 && image && rim; ++axis)
    {
      if (image->GetDimensions()[axis] == 1)
      {
        vtkMatrix4x4* matrix = image->GetIndexToPhysicalMatrix();
        vtkNew<vtkDoubleArray> normal;
        normal->SetName(sliceNormalName);
        normal->SetNumberOfComponents(3);
        normal->InsertNextTuple3(matrix->GetElement(0, axis), matrix->GetElement(1, axis),
                                 matrix->GetElement(2, axis));
        solid->GetFieldData()->AddArray(normal);
      }
    }
    sheets.push_back(solid);
  }
  return sheets;
}

vtkSmartPointer<vtkActor> wireActorOf(vtkPolyData* sheet)
{
  if (!isWires(sheet))
  {
    return nullptr;
  }
  vtkNew<vtkPolyData> lines;
  lines->ShallowCopy(sheet);
  vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(lines);
  auto actor = vtkSmartPointer<vtkActor>::New();
  actor->SetMapper(mapper);
  actor->PickableOff();
  actor->GetProperty()->LightingOff();
  actor->GetProperty()->SetLineWidth(sheet->GetFieldData()->HasArray(sliceEdgesName) ? 2 : 1);
  setDepth(actor, false);
  actor->GetShaderProperty()->AddFragmentShaderReplacement(
      "//VTK::Depth::Impl", true, "gl_FragDepth = mix(gl_FragCoord.z, 1.0, recession);", false);
  return actor;
}

void turnOutline(vtkActor* actor, vtkCamera* camera)
{
  auto* lines = vtkPolyData::SafeDownCast(actor->GetMapper()->GetInput());
  vtkDataArray* sides = lines ? lines->GetPointData()->GetArray(sidesName) : nullptr;
  if (!sides)
  {
    return;
  }
  vtkNew<vtkMatrix4x4> inverse;
  vtkMatrix4x4::Invert(actor->GetMatrix(), inverse);
  const auto local = [&](const double* world) {
    return toVec3(
        inverse->MultiplyDoublePoint(std::array{world[0], world[1], world[2], 1.0}.data()));
  };
  const Vec3 eye = local(camera->GetPosition());
  const Vec3 ahead = normalized(local(camera->GetFocalPoint()) - eye);
  // Within three degrees of face on, a slice is a figure that the outline must not cross.
  vtkDataArray* slice = lines->GetFieldData()->GetArray(sliceNormalName);
  setDepth(actor, slice && std::abs(dot(normalized(toVec3(slice->GetTuple(0))), ahead)) > 0.9986);
  vtkNew<vtkCellArray> seen;
  for (vtkIdType end = 0; end < lines->GetNumberOfPoints(); end += 2)
  {
    const Vec3 sight = camera->GetParallelProjection() ? ahead : toVec3(lines->GetPoint(end)) - eye;
    const double near = dot(toVec3(sides->GetTuple(end)), sight);
    if (near * dot(toVec3(sides->GetTuple(end + 1)), sight) <= 0)
    {
      seen->InsertNextCell({end, end + 1});
    }
  }
  lines->SetLines(seen);
}

} // namespace ft
