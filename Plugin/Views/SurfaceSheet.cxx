#include "TextureSheet.h"

#include "Core/Domain/Surface/Layout.h"
#include "Core/Interpret/Steps.h"

#include <vtkCellArray.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkFloatArray.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <map>

namespace ft
{
namespace
{

struct SheetTriangle
{
  std::array<vtkIdType, 3> ids;
  vtkIdType cell;
  /// In texels, and in the world.
  Axes flat;
  Axes world;
};

bool hasSteps(vtkDataArray* cellArray)
{
  StepCounter counter;
  for (vtkIdType i = 0; i < cellArray->GetNumberOfTuples() && !counter.isSmooth(); ++i)
  {
    counter.add(cellArray->GetTuple(i), 1, cellArray->GetNumberOfComponents());
  }
  return counter.hasSteps(2);
}

/// A cell array's means at the points, weighted by angle as in blendAcrossTriangles(). The atlas's
/// seams have split points, so those of one place and normal count as one. Creases then stay sharp.
vtkSmartPointer<vtkDataArray> blendedAtPoints(vtkPolyData* surface, vtkDataArray* cellArray)
{
  const int count = cellArray->GetNumberOfComponents();
  vtkDataArray* normals = surface->GetPointData()->GetNormals();
  std::map<std::array<double, 6>, Index> wedges;
  std::vector<Index> wedgeOf(surface->GetNumberOfPoints());
  for (vtkIdType id = 0; id < surface->GetNumberOfPoints(); ++id)
  {
    std::array<double, 6> key{};
    surface->GetPoint(id, key.data());
    normals ? normals->GetTuple(id, &key[3]) : void();
    std::replace_if(
        key.begin(), key.end(), [](double x) { return std::isnan(x); }, 0.0);
    wedgeOf[id] = wedges.emplace(key, id).first->second;
  }
  // The components of each wedge, and then their weight.
  std::vector<double> sums(wedgeOf.size() * (count + 1));
  vtkNew<vtkIdList> ids;
  for (vtkIdType polygon = 0; polygon < surface->GetNumberOfPolys(); ++polygon)
  {
    surface->GetPolys()->GetCellAtId(polygon, ids);
    const vtkIdType size = ids->GetNumberOfIds();
    const double* tuple =
        cellArray->GetTuple(surface->GetNumberOfVerts() + surface->GetNumberOfLines() + polygon);
    const auto at = [&](vtkIdType i) { return toVec3(surface->GetPoint(ids->GetId(i % size))); };
    for (vtkIdType i = 0; i < size && !std::isnan(tuple[0]); ++i)
    {
      const Vec3 a = at(i + 1) - at(i);
      const Vec3 b = at(i + size - 1) - at(i);
      const double angle = std::atan2(norm(cross(a, b)), dot(a, b));
      for (int c = 0; c <= count; ++c)
      {
        sums[wedgeOf[ids->GetId(i)] * (count + 1) + c] += c < count ? angle * tuple[c] : angle;
      }
    }
  }
  auto means = vtkSmartPointer<vtkFloatArray>::New();
  means->SetNumberOfComponents(count);
  for (const Index wedge : wedgeOf)
  {
    const double* sum = &sums[wedge * (count + 1)];
    std::for_each(sum, sum + count,
                  [&](double part) { means->InsertNextValue(toFloat(part / sum[count])); });
  }
  return means;
}

/// Draws a point or cell array into the atlas, so that colours are mapped texel by texel.
class ArrayBaker
{
public:
  /// Either array may be null. With both, the cells' only tells where there is no data.
  ArrayBaker(vtkDataArray* ofPoints, vtkDataArray* ofCells, const Box& box)
    : array_(ofPoints ? ofPoints : ofCells), ofCells_(ofCells), box_(box), owners_(box.count(), -1),
      tuples_(3 * array_->GetNumberOfComponents())
  {
    // Bytes stay bytes, because they may be colours.
    values = array_->GetDataType() == VTK_UNSIGNED_CHAR
                 ? vtkSmartPointer<vtkDataArray>::Take(array_->NewInstance())
                 : vtkSmartPointer<vtkDataArray>::Take(vtkFloatArray::New());
    values->SetName(sheet::values);
    values->SetNumberOfComponents(array_->GetNumberOfComponents());
    values->SetNumberOfTuples(box.count());
    values->Fill(array_->GetDataType() == VTK_UNSIGNED_CHAR ? 0 : NAN);
  }

  /// Returns false if the triangle's texels already show a distant part of the surface.
  bool add(const SheetTriangle& triangle)
  {
    const auto& [ids, cell, flat, world] = triangle;
    const Vec3 middle = combine(flat, equalWeights);
    const Vec3 centre = combine(world, equalWeights);
    const double width = norm(world[1] - world[0]) + norm(world[2] - world[0]);
    const double reach =
        width * (1 + 2 / std::max(norm(flat[1] - flat[0]) + norm(flat[2] - flat[0]), 1e-3));
    if (const int owner = owners_[box_.offset(static_cast<int>(std::lround(middle.x)),
                                              static_cast<int>(std::lround(middle.y)))];
        owner >= 0 && norm(places_[owner].first - centre) > reach + places_[owner].second)
    {
      return false;
    }
    places_.emplace_back(centre, reach);
    triangles->InsertNextCell(3, ids.data());
    draw(triangle);
    return true;
  }

  vtkSmartPointer<vtkDataArray> values;
  vtkSmartPointer<vtkCellArray> triangles = vtkSmartPointer<vtkCellArray>::New();

private:
  /// A component from the corners that have it. As in a plane, a hole ends halfway to them.
  double blend(int component, const Vec3& shares) const
  {
    const auto at = [&](int corner) { return tuples_[corner * tuples_.size() / 3 + component]; };
    // As a change from one of them, so that equal values stay exactly as they are.
    const double base = std::fmin(at(0), std::fmin(at(1), at(2)));
    double change = 0;
    double known = 0;
    for (int corner = 0; corner < 3; ++corner)
    {
      change += std::isnan(at(corner)) ? 0 : shares[corner] * (at(corner) - base);
      known += std::isnan(at(corner)) ? 0 : shares[corner];
    }
    return 2 * known < shares.x + shares.y + shares.z ? NAN
           : known > 0                                ? base + change / known
                                                      : base;
  }

  void draw(const SheetTriangle& triangle)
  {
    const Index count = array_->GetNumberOfComponents();
    const bool constant =
        ofCells_ && (ofCells_ == array_ || std::isnan(ofCells_->GetComponent(triangle.cell, 0)));
    for (int i = 0; i < 3; ++i)
    {
      constant ? ofCells_->GetTuple(triangle.cell, &tuples_[i * count])
               : array_->GetTuple(triangle.ids[i], &tuples_[i * count]);
    }
    const Axes& flat = triangle.flat;
    const double sign = cross(flat[1] - flat[0], flat[2] - flat[0]).z < 0 ? -1 : 1;
    forSpans(flat, paddingWidth, box_, [&](int y, int first, int last) {
      for (int x = first; x <= last; ++x)
      {
        const auto share = [&](int a, int b) {
          return std::max(0.0, sign * cross(flat[b] - flat[a], Vec3{1.0 * x, 1.0 * y} - flat[a]).z);
        };
        const Vec3 shares{share(1, 2), share(2, 0), share(0, 1)};
        const Index texel = box_.offset(x, y);
        if (owners_[texel] >= 0 && shares.x * shares.y * shares.z == 0)
        {
          continue;
        }
        owners_[texel] = static_cast<int>(places_.size()) - 1;
        for (int c = 0; c < count; ++c)
        {
          values->SetComponent(texel, c, blend(c, shares));
        }
      }
    });
  }

  vtkDataArray* array_;
  vtkDataArray* ofCells_;
  Box box_;
  /// By texel: an index into `places_`, which holds each triangle's centre and reach.
  std::vector<int> owners_;
  std::vector<std::pair<Vec3, double>> places_;
  std::vector<double> tuples_;
};

Sheets bakedSheets(vtkPolyData* surface, vtkPolyData* plain, vtkDataArray* array, bool onCells,
                   const Box& box)
{
  vtkDataArray* ofCells = onCells ? array : nullptr;
  const vtkSmartPointer<vtkDataArray> ofPoints = !onCells ? vtkSmartPointer(array)
                                                 : hasSteps(array)
                                                     ? nullptr
                                                     : blendedAtPoints(surface, array);
  // A mirror image runs the other way round in the atlas. A sliver goes with the last triangle.
  std::array<std::vector<ArrayBaker>, 2> sides;
  bool mirrored = false;
  vtkDataArray* coordinates = plain->GetPointData()->GetTCoords();
  vtkNew<vtkIdList> ids;
  for (vtkIdType polygon = 0; polygon < surface->GetNumberOfPolys(); ++polygon)
  {
    surface->GetPolys()->GetCellAtId(polygon, ids);
    for (vtkIdType i = 2; i < ids->GetNumberOfIds(); ++i)
    {
      SheetTriangle triangle{{ids->GetId(0), ids->GetId(i - 1), ids->GetId(i)},
                             surface->GetNumberOfVerts() + surface->GetNumberOfLines() + polygon};
      for (int corner = 0; corner < 3; ++corner)
      {
        triangle.world[corner] = toVec3(surface->GetPoint(triangle.ids[corner]));
        for (int axis = 0; axis < 2; ++axis)
        {
          const double at =
              coordinates->GetComponent(triangle.ids[corner], axis) * box.end[axis] - 0.5;
          triangle.flat[corner][axis] = at > 0 ? std::min(at, box.end[axis] - 1.0) : 0;
        }
      }
      const Vec3 a = triangle.flat[1] - triangle.flat[0];
      const Vec3 b = triangle.flat[2] - triangle.flat[0];
      const double texelsWide = cross(a, b).z / (norm(a) + norm(b));
      mirrored = std::abs(texelsWide) > 0.35 ? texelsWide < 0 : mirrored;
      std::vector<ArrayBaker>& bakers = sides[mirrored ? 1 : 0];
      // Copies of a surface share texels, so a triangle goes to the first sheet that has room.
      constexpr std::size_t mostCopies = 8;
      for (std::size_t copy = 0;
           copy < mostCopies &&
           !(copy < bakers.size() ? bakers[copy] : bakers.emplace_back(ofPoints, ofCells, box))
                .add(triangle);
           ++copy)
      {
      }
    }
  }
  Sheets sheets;
  sides[0].insert(sides[0].end(), sides[1].begin(), sides[1].end());
  for (const ArrayBaker& baker : sides[0])
  {
    vtkPolyData* copy = sheets.emplace_back(vtkSmartPointer<vtkPolyData>::New());
    copy->ShallowCopy(plain);
    copy->SetPolys(baker.triangles);
    copy->GetFieldData()->AddArray(baker.values);
  }
  return sheets;
}

} // namespace

int ballFacing(vtkPolyData* sheet)
{
  const Vec3 centre = toVec3(sheet->GetCenter());
  double area = 0;
  double volume = 0;
  vtkNew<vtkIdList> ids;
  for (vtkIdType polygon = 0; polygon < sheet->GetNumberOfPolys(); ++polygon)
  {
    sheet->GetPolys()->GetCellAtId(polygon, ids);
    const auto at = [&](vtkIdType i) { return toVec3(sheet->GetPoint(ids->GetId(i))) - centre; };
    for (vtkIdType i = 2; i < ids->GetNumberOfIds(); ++i)
    {
      const Vec3 first = at(0);
      const Vec3 normal = 0.5 * cross(at(i - 1) - first, at(i) - first);
      area += norm(normal);
      volume += dot(normal, first) / 3;
    }
  }
  // A sphere has the greatest volume for its area.
  const double least = 0.95 * area * std::sqrt(area / (36 * pi));
  return volume > least ? 1 : volume < -least ? -1 : 0;
}

Sheets surfaceSheetsOf(vtkDataSet* surface, const ColorArray& array)
{
  vtkSmartPointer<vtkPolyData> polygons = vtkPolyData::SafeDownCast(surface);
  if (!polygons)
  {
    vtkNew<vtkDataSetSurfaceFilter> skin;
    skin->SetInputData(surface);
    skin->Update();
    polygons = skin->GetOutput();
  }
  auto plain = vtkSmartPointer<vtkPolyData>::New();
  plain->SetPoints(polygons->GetPoints());
  plain->SetPolys(polygons->GetPolys());
  plain->SetStrips(polygons->GetStrips());
  plain->SetLines(polygons->GetLines());
  plain->SetVerts(polygons->GetVerts());
  plain->GetPointData()->SetNormals(polygons->GetPointData()->GetNormals());

  vtkDataArray* size = surface->GetFieldData()->GetArray("AtlasSize");
  const auto side = [&](int axis) {
    return size && size->GetNumberOfValues() == 2
               ? static_cast<int>(std::clamp(size->GetComponent(axis, 0), 0.0, 65536.0))
               : 0;
  };
  const Box box = Box::ofSize(side(0), side(1));
  const auto inAtlas = [&](const std::string& name) {
    vtkDataArray* found = surface->GetFieldData()->GetArray(name.c_str());
    return found && !box.empty() && found->GetNumberOfTuples() == box.count() ? found : nullptr;
  };
  vtkDataArray* coordinates = polygons->GetPointData()->GetArray("TCoords");
  if (!inAtlas("Texture") || !coordinates || coordinates->GetNumberOfComponents() != 2)
  {
    takePixelsFromPoints(polygons, array, plain);
    return {plain};
  }
  plain->GetPointData()->SetTCoords(coordinates);
  vtkFieldData* pixels = plain->GetFieldData();
  pixels->AddArray(renamed(size, sheet::size));
  if (vtkDataArray* valid = inAtlas(sheet::valid), *coverage = inAtlas("AtlasCoverage");
      valid && coverage)
  {
    // Antialiasing may read just past the padding, which must not show as a hole.
    vtkNew<vtkUnsignedCharArray> shown;
    shown->SetName(sheet::valid);
    shown->SetNumberOfValues(box.count());
    for (Index i = 0; i < box.count(); ++i)
    {
      shown->SetValue(i,
                      valid->GetComponent(i, 0) != 0 || coverage->GetComponent(i, 0) == 0 ? 1 : 0);
    }
    pixels->AddArray(shown);
  }

  pixels->AddArray(inAtlas(sheet::marks));

  const bool onCells = array.association == vtkDataObject::CELL;
  vtkDataArray* ofTexels = onCells ? nullptr : inAtlas(array.name);
  vtkDataArray* ofMesh =
      array.association > vtkDataObject::CELL
          ? nullptr
          : polygons->GetAttributes(array.association)->GetArray(array.name.c_str());
  if (!(ofTexels && array.isTexture()))
  {
    pixels->AddArray(
        tonesOf(inAtlas(!ofTexels && !ofMesh && inAtlas("Color") ? "Color" : "Texture")));
  }
  if (ofTexels)
  {
    pixels->AddArray(renamed(ofTexels, sheet::values));
  }
  return ofMesh && !ofTexels ? bakedSheets(polygons, plain, ofMesh, onCells, box) : Sheets{plain};
}

} // namespace ft
