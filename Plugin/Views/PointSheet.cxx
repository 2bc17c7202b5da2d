#include "TextureSheet.h"

#include "Core/Geometry/Axes.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>

#include <algorithm>

namespace ft
{

void addPixelPerPoint(vtkPolyData* sheet)
{
  vtkNew<vtkIntArray> size;
  size->SetName(sheet::size);
  size->InsertNextValue(static_cast<int>(sheet->GetNumberOfPoints()));
  size->InsertNextValue(1);
  sheet->GetFieldData()->AddArray(size);
}

void takePixelsFromPoints(vtkPolyData* polygons, const ColorArray& array, vtkPolyData* plain)
{
  vtkPointData* arrays = polygons->GetPointData();
  vtkDataArray* valid = arrays->GetArray(sheet::valid);
  if (!arrays->GetArray("Texture") && !valid)
  {
    return;
  }
  addPixels(arrays, array, true, renamed, plain);
  addPixelPerPoint(plain);

  // A clip or a warp by a missing value leaves a point without a place.
  const auto isShown = [&](vtkIdType id) {
    return (!valid || valid->GetComponent(id, 0) != 0) && isFinite(toVec3(polygons->GetPoint(id)));
  };
  vtkNew<vtkCellArray> whole;
  vtkNew<vtkIdList> ids;
  for (vtkIdType polygon = 0; polygon < polygons->GetNumberOfPolys(); ++polygon)
  {
    polygons->GetPolys()->GetCellAtId(polygon, ids);
    if (std::all_of(ids->begin(), ids->end(), isShown))
    {
      whole->InsertNextCell(ids);
    }
  }
  plain->SetPolys(whole);
}

bool isFlat(vtkPolyData* sheet)
{
  if (sheet->GetNumberOfPolys() == 0)
  {
    return true;
  }
  // The middle polygon is the least likely to be a sliver from a cut.
  vtkNew<vtkIdList> ids;
  sheet->GetPolys()->GetCellAtId(sheet->GetNumberOfPolys() / 2, ids);
  std::array<double, 3> normal{};
  vtkPolygon::ComputeNormal(sheet->GetPoints(), static_cast<int>(ids->GetNumberOfIds()),
                            ids->GetPointer(0), normal.data());
  const Vec3 origin = toVec3(sheet->GetPoint(ids->GetId(0)));
  const double slack = 1e-3 * sheet->GetLength();
  for (vtkIdType i = 0; i < sheet->GetNumberOfPoints(); ++i)
  {
    if (std::abs(dot(toVec3(sheet->GetPoint(i)) - origin, toVec3(normal.data()))) > slack)
    {
      return false;
    }
  }
  return true;
}

} // namespace ft
