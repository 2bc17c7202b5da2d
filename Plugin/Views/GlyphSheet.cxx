#include "Core/Techniques/Glyphs/Instances.h"
#include "Core/Techniques/Packing/Samples.h"
#include "TextureSheet.h"
#include "vtkFieldGlyphs.h"

#include <vtkCallbackCommand.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkGlyph3DMapper.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace ft
{

bool isSolidGlyphs(vtkDataSet* data)
{
  return data->GetPointData()->HasArray(mediumAxisName) != 0 &&
         data->GetNumberOfCells() == data->GetNumberOfPoints();
}

vtkSmartPointer<vtkPolyData> glyphSheetOf(vtkDataSet* samples, const ColorArray& array)
{
  vtkNew<vtkFieldGlyphs> ellipsoids;
  if (!samples->GetFieldData()->HasArray(instances::quads) ||
      !samples->GetPointData()->HasArray(instances::variant))
  {
    ellipsoids->SetController(nullptr);
    ellipsoids->InstancingOn();
    // Its image is not used, and nor is what it has to say of that.
    ellipsoids->SetResolution(2);
    ellipsoids->AddObserver(vtkCommand::TextEvent, vtkNew<vtkCallbackCommand>());
    ellipsoids->SetInputDataObject(samples);
    ellipsoids->Update();
    samples = vtkDataSet::SafeDownCast(ellipsoids->GetOutputDataObject(0));
  }
  auto sheet = vtkSmartPointer<vtkPolyData>::New();
  auto* points = vtkPointSet::SafeDownCast(samples);
  if (!points || points->GetNumberOfPoints() == 0)
  {
    return sheet;
  }
  sheet->SetPoints(points->GetPoints());
  vtkNew<vtkCellArray> vertices;
  for (vtkIdType id = 0; id < sheet->GetNumberOfPoints(); ++id)
  {
    vertices->InsertNextCell({id});
  }
  sheet->SetVerts(vertices);
  for (const char* name : {instances::turn, instances::stretch, instances::variant})
  {
    sheet->GetPointData()->AddArray(samples->GetPointData()->GetArray(name));
  }
  for (const char* name : {instances::points, instances::normals, instances::quads})
  {
    sheet->GetFieldData()->AddArray(samples->GetFieldData()->GetArray(name));
  }
  if (vtkDataArray* values = samples->GetPointData()->GetArray(array.name.c_str()))
  {
    sheet->GetFieldData()->AddArray(renamed(values, sheet::values));
    addPixelPerPoint(sheet);
  }
  return sheet;
}

vtkSmartPointer<vtkMapper> instanceMapperOf(vtkPolyData* sheet)
{
  vtkFieldData* shapes = sheet->GetFieldData();
  vtkDataArray* quads = shapes->GetArray(instances::quads);
  vtkDataArray* points = shapes->GetArray(instances::points);
  vtkDataArray* normals = shapes->GetArray(instances::normals);
  if (!quads || !points || !normals || quads->GetNumberOfComponents() != 4 ||
      normals->GetNumberOfValues() != points->GetNumberOfValues())
  {
    return nullptr;
  }
  vtkNew<vtkCellArray> polygons;
  vtkIdType each = 1;
  for (vtkIdType i = 0; i < quads->GetNumberOfTuples(); ++i)
  {
    const auto corner = [&](int c) {
      return static_cast<vtkIdType>(std::clamp(quads->GetComponent(i, c), 0.0, 1e6));
    };
    polygons->InsertNextCell({corner(0), corner(1), corner(2), corner(3)});
    each = std::max({each, corner(0) + 1, corner(1) + 1, corner(2) + 1, corner(3) + 1});
  }
  auto mapper = vtkSmartPointer<vtkGlyph3DMapper>::New();
  const auto count = static_cast<int>(points->GetNumberOfTuples() / each);
  for (int variant = 0; variant < count; ++variant)
  {
    const auto partOf = [&](vtkDataArray* all) {
      auto part = vtkSmartPointer<vtkFloatArray>::New();
      part->SetNumberOfComponents(3);
      part->InsertTuples(0, each, variant * each, all);
      return part;
    };
    vtkNew<vtkPolyData> shape;
    shape->SetPoints(vtkNew<vtkPoints>());
    shape->GetPoints()->SetData(partOf(points));
    shape->GetPointData()->SetNormals(partOf(normals));
    shape->SetPolys(polygons);
    mapper->SetSourceData(variant, shape);
  }
  mapper->SetSourceIndexing(true);
  mapper->SetSourceIndexArray(instances::variant);
  mapper->SetOrientationModeToQuaternion();
  mapper->SetOrientationArray(instances::turn);
  mapper->SetScaleModeToScaleByVectorComponents();
  mapper->SetScaleArray(instances::stretch);
  return mapper;
}

} // namespace ft
