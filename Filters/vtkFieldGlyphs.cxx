#include "vtkFieldGlyphs.h"

#include "Adaptors/Arrays.h"
#include "Adaptors/Samples.h"
#include "Adaptors/Update.h"
#include "Core/Field/Error.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkFieldGlyphs);

namespace
{

namespace packing = ft::packing;
using ft::Index;

/// Three bytes for each sample, or nothing.
using Colors = std::vector<std::uint8_t>;

/// The active scalars if they are bytes, as a picture's are; or else any array of RGB bytes.
vtkDataArray* pictureIn(vtkPointData* arrays)
{
  const auto isBytes = [](vtkDataArray* array, int fewest) {
    return array && array->GetDataType() == VTK_UNSIGNED_CHAR &&
           array->GetNumberOfComponents() >= fewest && array->GetNumberOfComponents() <= 4;
  };
  vtkDataArray* picture = isBytes(arrays->GetScalars(), 1) ? arrays->GetScalars() : nullptr;
  for (int i = 0; i < arrays->GetNumberOfArrays() && !picture && !arrays->GetScalars(); ++i)
  {
    picture = isBytes(arrays->GetArray(i), 3) ? arrays->GetArray(i) : nullptr;
  }
  return picture;
}

Colors colorsOf(const ft::Samples& samples, int coloring)
{
  vtkPointData* arrays = samples.points->GetPointData();
  vtkDataArray* picture = coloring == vtkFieldGlyphs::COLOR_AUTO ? pictureIn(arrays) : nullptr;
  vtkDataArray* directions = arrays->GetArray(ft::principalDirectionName);
  directions = directions && directions->GetNumberOfComponents() == 3 ? directions : nullptr;
  if (coloring == vtkFieldGlyphs::COLOR_NONE ||
      (coloring == vtkFieldGlyphs::COLOR_AUTO && !picture && !directions))
  {
    return {};
  }
  Colors colors(3 * samples.glyphs.size());
  for (Index i = 0; i < samples.points->GetNumberOfPoints(); ++i)
  {
    if (picture)
    {
      for (int c = 0; c < 3; ++c)
      {
        colors[3 * i + c] = static_cast<std::uint8_t>(
            picture->GetComponent(i, picture->GetNumberOfComponents() < 3 ? 0 : c));
      }
      continue;
    }
    const ft::Vec3 direction =
        directions ? ft::toVec3(directions->GetTuple(i)) : ft::normalized(samples.glyphs[i].major);
    const auto color = packing::directionColor(ft::norm(direction) < 2 ? direction : ft::Vec3{});
    std::copy(color.begin(), color.end(), &colors[3 * i]);
  }
  return colors;
}

void setPolygons(const packing::GlyphMesh& mesh, Index glyphs, vtkPolyData* output,
                 const ft::Execution& execution)
{
  std::vector<Index> offsets;
  std::vector<Index> corners;
  for (const std::vector<int>& polygon : mesh.polygons())
  {
    offsets.push_back(static_cast<Index>(corners.size()));
    corners.insert(corners.end(), polygon.begin(), polygon.end());
  }
  // Each glyph's numbers are the first one's, raised by a multiple of `step`.
  const auto repeated = [&](const std::vector<Index>& first, Index step, Index extra,
                            const ft::Execution& stage) {
    const auto size = static_cast<Index>(first.size());
    vtkSmartPointer<vtkIdTypeArray> array =
        vtkIdTypeArray::SafeDownCast(ft::newArray(VTK_ID_TYPE, "", 1, glyphs * size + extra));
    stage.forRanges(glyphs * size + extra, 1 << 16, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i)
      {
        array->SetValue(i, i / size * step + first[i % size]);
      }
    });
    return array;
  };
  vtkNew<vtkCellArray> polygons;
  polygons->SetData(
      repeated(offsets, static_cast<Index>(corners.size()), 1, execution.stage(0, 0.3)),
      repeated(corners, mesh.pointCount(), 0, execution.stage(0.3, 1)));
  output->SetPolys(polygons);
}

/// Gives every point of a glyph its sample's values.
void spreadArrays(vtkPointData* from, Index glyphs, int each, vtkPointData* to,
                  const ft::Execution& execution)
{
  constexpr Index pointsPerStep = 1 << 16;
  to->CopyAllocate(from, glyphs * each);
  vtkNew<vtkIdList> samples;
  vtkNew<vtkIdList> points;
  for (Index first = 0; first < glyphs * each; first += pointsPerStep)
  {
    const Index count = std::min(pointsPerStep, glyphs * each - first);
    samples->SetNumberOfIds(count);
    points->SetNumberOfIds(count);
    for (Index i = 0; i < count; ++i)
    {
      samples->SetId(i, (first + i) / each);
      points->SetId(i, first + i);
    }
    to->CopyData(from, samples, points);
    execution.step(first, glyphs * each).checkpoint(0);
  }
}

void writeGeometry(const ft::Samples& samples, const Colors& colors,
                   const packing::GlyphOptions& options, vtkPolyData* output,
                   const ft::Execution& execution)
{
  const packing::GlyphMesh mesh(options);
  const auto glyphs = static_cast<Index>(samples.glyphs.size());
  const int each = mesh.pointCount();
  const double arrayBytes = 1024.0 * static_cast<double>(samples.points->GetActualMemorySize());
  ft::requireMemory(each * (80.0 * static_cast<double>(glyphs) + arrayBytes),
                    "Segments or the number of samples");

  vtkPointData* pointData = output->GetPointData();
  spreadArrays(samples.points->GetPointData(), glyphs, each, pointData, execution.stage(0, 0.5));
  const auto positions = ft::newArray(VTK_DOUBLE, "Points", 3, glyphs * each);
  double* coordinates = vtkDoubleArray::SafeDownCast(positions)->Begin();
  const ft::Box rows = ft::Box::ofSize(each, static_cast<int>(glyphs));
  ft::Raster<float> normals(rows, 3);
  ft::Raster<std::uint8_t> pointColors(colors.empty() ? ft::Box() : rows, 3);
  execution.stage(0.5, 0.8).forRows(rows, [&](int glyph, int) {
    mesh.place(samples.glyphs[glyph], coordinates + 3 * rows.offset(0, glyph),
               normals.at(0, glyph));
    for (int point = 0; point < each && !colors.empty(); ++point)
    {
      std::copy_n(&colors[3 * Index{glyph}], 3, pointColors.at(point, glyph));
    }
  });
  vtkNew<vtkPoints> points;
  points->SetData(positions);
  output->SetPoints(points);
  setPolygons(mesh, glyphs, output, execution.stage(0.8, 1));
  pointData->SetNormals(ft::toArray(std::move(normals), "Normals"));
  if (!colors.empty())
  {
    pointData->AddArray(ft::toArray(std::move(pointColors), "Color"));
    pointData->SetActiveScalars("Color");
  }
}

void writeSpots(const ft::Samples& samples, const Colors& colors,
                const packing::GlyphOptions& options, vtkImageData* output,
                const ft::Execution& execution)
{
  const ft::Box box = samples.frame.lattice().box();
  packing::Spots spots = packing::drawSpots(ft::toLattice(samples.glyphs, samples.frame),
                                            colors.empty() ? nullptr : colors.data(), options, box,
                                            samples.domain, execution);
  samples.frame.image().applyTo(output, samples.frame.image().points);
  vtkPointData* pointData = output->GetPointData();
  pointData->SetScalars(ft::toArray(std::move(spots.coverage), "Texture"));
  if (!colors.empty())
  {
    pointData->AddArray(ft::toArray(std::move(spots.colors), "Color"));
  }
  ft::addValidMask(ft::Raster<std::uint8_t>(box, 1, 1), pointData);
}

} // namespace

vtkFieldGlyphs::vtkFieldGlyphs() { this->SetNumberOfOutputPorts(2); }

int vtkFieldGlyphs::FillOutputPortInformation(int port, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkImageData");
  return 1;
}

packing::GlyphOptions vtkFieldGlyphs::GetOptions() const
{
  return {ft::choice("Shape", this->Shape, packing::GlyphShape::Superquadric), this->GlyphScale,
          this->Sharpness, this->Segments};
}

void vtkFieldGlyphs::Announce(const ft::Update& update)
{
  packing::validate(this->GetOptions());
  ft::requireRange("Coloring", this->Coloring, COLOR_AUTO, COLOR_NONE);
  this->Superclass::Announce(update);
}

void vtkFieldGlyphs::Execute(const ft::Update& update)
{
  const ft::Samples samples = this->GatherSamples(update);
  if (update.firstPiece)
  {
    const Colors colors = colorsOf(samples, this->Coloring);
    writeGeometry(samples, colors, this->GetOptions(), update.output<vtkPolyData>(0),
                  update.execution.stage(0, 0.6));
    writeSpots(samples, colors, this->GetOptions(), update.output<vtkImageData>(1),
               update.execution.stage(0.6, 1));
  }
}
