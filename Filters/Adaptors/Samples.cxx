#include "Adaptors/Samples.h"

#include "Adaptors/Arrays.h"
#include "Core/Field/Error.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace ft
{
namespace
{

constexpr const char* gridName = "SampleGrid";
/// The first and last point, the origin, the spacing, three axes and the periodic flags.
constexpr int gridTuples = 8;

Vec3 vectorAt(vtkDataArray* array, Index tuple)
{
  std::array<double, 3> values{};
  array->GetTuple(tuple, values.data());
  return toVec3(values.data());
}

} // namespace

SampleGrid SampleGrid::of(const Frame& frame)
{
  SampleGrid grid{frame.image()};
  // Lattice axes are the image's, in order, without the flat one.
  for (int axis = 0, along = 0; axis < 3; ++axis)
  {
    grid.periodic[axis] = grid.image.points.size(axis) > 1 && frame.lattice().periodic[along++];
  }
  return grid;
}

std::optional<SampleGrid> SampleGrid::in(vtkDataObject* data, const Ranks& ranks)
{
  vtkDataArray* array =
      data && data->GetFieldData() ? data->GetFieldData()->GetArray(gridName) : nullptr;
  std::vector<double> numbers;
  if (array && array->GetNumberOfComponents() == 3 && array->GetNumberOfTuples() == gridTuples)
  {
    for (int i = 0; i < 3 * gridTuples; ++i)
    {
      numbers.push_back(array->GetComponent(i / 3, i % 3));
    }
  }
  numbers = ranks.allGather(numbers);
  const auto isIndex = [](double value) { return std::abs(value) < 1e9; };
  if (numbers.empty() || !std::all_of(numbers.begin(), numbers.begin() + 6, isIndex))
  {
    return std::nullopt;
  }
  const auto tuple = [&](int index) { return toVec3(&numbers[3 * index]); };
  SampleGrid grid{{{}, tuple(2), tuple(3), {tuple(4), tuple(5), tuple(6)}}};
  for (int axis = 0; axis < 3; ++axis)
  {
    grid.image.points.begin[axis] = static_cast<int>(tuple(0)[axis]);
    grid.image.points.end[axis] = static_cast<int>(tuple(1)[axis]) + 1;
    grid.periodic[axis] = tuple(7)[axis] != 0;
  }
  return grid;
}

void SampleGrid::addTo(vtkDataObject* data) const
{
  const Vec3 flags{periodic[0] ? 1.0 : 0, periodic[1] ? 1.0 : 0, periodic[2] ? 1.0 : 0};
  data->GetFieldData()->AddArray(
      toArray({firstPoint(image.points), lastPoint(image.points), image.origin, image.spacing,
               image.axes[0], image.axes[1], image.axes[2], flags},
              gridName));
}

packing::Glyph toWorld(const packing::Ellipse& ellipse, const Frame& frame, const Vec3& heading)
{
  const packing::Axes2 axes = packing::axesOf(ellipse.g);
  const Vec3 major = frame.vectorToWorld(axes.majorAxis());
  const double sign = dot(major, heading) < 0 ? -1 : 1;
  return {frame.toWorld({ellipse.x, ellipse.y}), sign * major,
          sign * frame.vectorToWorld(axes.minorAxis())};
}

std::vector<packing::Glyph> toLattice(std::vector<packing::Glyph> glyphs, const Frame& frame)
{
  const auto flat = [](const Vec3& v) { return Vec3{v.x, v.y}; };
  for (packing::Glyph& glyph : glyphs)
  {
    glyph = {flat(frame.toLattice(glyph.centre)), flat(frame.vectorToLattice(glyph.major)),
             flat(frame.vectorToLattice(glyph.minor)), glyph.pointed};
    if (!(norm(glyph.centre) + norm(glyph.major) + norm(glyph.minor) < 1e9))
    {
      glyph = {};
    }
  }
  return glyphs;
}

void setSamples(const std::vector<packing::Glyph>& glyphs, vtkPolyData* output)
{
  std::vector<Vec3> values(glyphs.size());
  const auto column = [&](Vec3 packing::Glyph::*member) -> const std::vector<Vec3>& {
    std::transform(glyphs.begin(), glyphs.end(), values.begin(),
                   [&](const packing::Glyph& glyph) { return glyph.*member; });
    return values;
  };
  setVertices(column(&packing::Glyph::centre), output);
  output->GetPointData()->AddArray(toArray(column(&packing::Glyph::major), majorAxisName));
  output->GetPointData()->AddArray(toArray(column(&packing::Glyph::minor), minorAxisName));
}

std::vector<packing::Glyph> glyphsOf(vtkPolyData* samples)
{
  std::vector<packing::Glyph> glyphs(samples->GetNumberOfPoints());
  vtkDataArray* major = samples->GetPointData()->GetArray(majorAxisName);
  vtkDataArray* minor = samples->GetPointData()->GetArray(minorAxisName);
  const auto isVectors = [](vtkDataArray* a) { return a && a->GetNumberOfComponents() == 3; };
  if (!glyphs.empty() && !(isVectors(major) && isVectors(minor)))
  {
    throw Error("The input lacks the point vectors MajorAxis and MinorAxis. Apply "
                "AnisotropicEllipseSampler to the field first, and connect its samples.");
  }
  vtkDataArray* magnitude = samples->GetPointData()->GetArray("Magnitude");
  const auto isTame = [](const Vec3& v) { return norm(v) < 1e150; };
  for (Index i = 0; i < static_cast<Index>(glyphs.size()); ++i)
  {
    const packing::Glyph glyph{vectorAt(samples->GetPoints()->GetData(), i), vectorAt(major, i),
                               vectorAt(minor, i),
                               !magnitude || magnitude->GetComponent(i, 0) != 0};
    glyphs[i] = !isTame(glyph.centre)                        ? packing::Glyph{}
                : isTame(glyph.major) && isTame(glyph.minor) ? glyph
                                                             : packing::Glyph{glyph.centre};
  }
  return glyphs;
}

void makeFinite(vtkPolyData* points)
{
  const auto mend = [](auto* array) {
    if (array)
    {
      std::replace_if(
          array->Begin(), array->End(), [](auto value) { return !std::isfinite(value); }, 0);
    }
  };
  for (int i = 0; i < points->GetPointData()->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = points->GetPointData()->GetArray(i);
    mend(vtkAOSDataArrayTemplate<float>::FastDownCast(array));
    mend(vtkAOSDataArrayTemplate<double>::FastDownCast(array));
  }
}

void addFigure(vtkDataObject* data, const char* name, double value)
{
  const auto array = newArray(VTK_DOUBLE, name, 1, 1);
  array->SetComponent(0, 0, value);
  data->GetFieldData()->AddArray(array);
}

} // namespace ft
