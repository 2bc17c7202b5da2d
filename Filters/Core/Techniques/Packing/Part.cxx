#include "Core/Techniques/Packing/Part.h"

namespace ft
{

std::optional<Part> Part::under(const std::vector<packing::Glyph>& glyphs,
                                std::shared_ptr<const SurfaceMesh> mesh, const Execution& execution)
{
  if (!mesh || mesh->size() == 0 || glyphs.empty())
  {
    return std::nullopt;
  }
  std::vector<Vec3> centres;
  std::vector<Vec3> normals;
  for (const packing::Glyph& glyph : glyphs)
  {
    centres.push_back(glyph.centre);
    normals.push_back(cross(glyph.major, glyph.minor));
  }
  std::vector<SurfacePoint> places = packing::placesOn(*mesh, centres, execution, normals);
  for (std::size_t i = 0; i < glyphs.size(); ++i)
  {
    const double size = norm(glyphs[i].major);
    if (size > 0 && !(places[i] && norm(mesh->position(places[i]) - centres[i]) < 0.05 * size))
    {
      return std::nullopt;
    }
  }
  return Part{std::move(mesh), std::move(places)};
}

void addPart(const SurfaceMesh* mesh, Output& samples)
{
  samples.fieldData.push_back(Array::of(partPointsName, mesh ? mesh->points : std::vector<Vec3>()));
  samples.fieldData.push_back(
      Array::of(partTrianglesName, mesh ? mesh->corners : std::vector<int>(), 3));
}

std::shared_ptr<const SurfaceMesh> partIn(const Arrays& fieldData, const Execution& execution)
{
  const Array* points = findArray(fieldData, partPointsName);
  const Array* triangles = findArray(fieldData, partTrianglesName);
  if (!points || !triangles || points->components != 3 || triangles->components != 3 ||
      triangles->tuples == 0)
  {
    return nullptr;
  }
  std::vector<Index> corners;
  for (Index i = 0; i < 3 * triangles->tuples; ++i)
  {
    const double id = triangles->at(i / 3, static_cast<int>(i % 3));
    if (!(id >= 0 && id < static_cast<double>(points->tuples) &&
          isFinite(points->vectorAt(static_cast<Index>(id)))))
    {
      return nullptr;
    }
    corners.push_back(static_cast<Index>(id));
  }
  return std::make_shared<const SurfaceMesh>(
      Blocks{{uniformMesh(*points, Array::of("Cells", corners, 3))}}, execution);
}

} // namespace ft
