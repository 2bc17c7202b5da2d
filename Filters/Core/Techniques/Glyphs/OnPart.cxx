#include "Core/Techniques/Glyphs/OnPart.h"

#include "Core/Domain/Outline.h"
#include "Core/Runtime/Memory.h"

#include <unordered_set>

namespace ft
{
namespace
{

using packing::Glyph;

struct Polygons
{
  void endPolygon() { ends.push_back(static_cast<Index>(ids.size())); }
  void append(const Polygons& more)
  {
    for (const Index end : more.ends)
    {
      ends.push_back(static_cast<Index>(ids.size()) + end);
    }
    for (const Index id : more.ids)
    {
      ids.push_back(static_cast<Index>(points.size()) + id);
    }
    points.insert(points.end(), more.points.begin(), more.points.end());
    normals.insert(normals.end(), more.normals.begin(), more.normals.end());
  }

  std::vector<Vec3> points;
  std::vector<Vec3> normals;
  std::vector<Index> ids;
  /// Where each polygon ends in `ids`.
  std::vector<Index> ends;
};

/// By triangle: whether its connected piece is open enough for both sides to be seen.
std::vector<bool> openTriangles(const SurfaceMesh& mesh)
{
  std::vector<bool> open(mesh.size());
  std::vector<bool> seen(mesh.size());
  for (int first = 0; first < mesh.size(); ++first)
  {
    if (seen[first])
    {
      continue;
    }
    seen[first] = true;
    std::vector piece{first};
    double area = 0;
    double border = 0;
    for (std::size_t i = 0; i < piece.size(); ++i)
    {
      const int triangle = piece[i];
      area += norm(mesh.areaVector(triangle));
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge)
      {
        if (const int twin = mesh.twins[edge]; twin < 0)
        {
          border += norm(mesh.corner(nextCorner(edge)) - mesh.corner(previousCorner(edge)));
        }
        else if (!seen[twin / 3])
        {
          seen[twin / 3] = true;
          piece.push_back(twin / 3);
        }
      }
    }
    // A real body's mesh often has a few small holes.
    for (const int triangle : piece)
    {
      open[triangle] = border > 0.5 * std::sqrt(area);
    }
  }
  return open;
}

/// Cuts a triangle down to its part within a convex polygon. Its corners are `flat` in the
/// polygon's plane, and the result is weights of them.
std::vector<Vec3> partWithin(const Axes& flat, const std::vector<Vec3>& outline,
                             const std::vector<int>& polygon)
{
  std::vector<Vec3> kept(worldAxes.begin(), worldAxes.end());
  for (std::size_t side = 0; side < polygon.size() && !kept.empty(); ++side)
  {
    const Vec3& from = outline[polygon[side]];
    const Vec3 along = outline[polygon[(side + 1) % polygon.size()]] - from;
    cutOutline(kept, [&](const Vec3& at) { return cross(along, combine(flat, at) - from).z; });
  }
  return kept;
}

/// The triangle beyond an edge, or -1 at a crease or a border.
int smoothlyBeyond(const SurfaceMesh& mesh, int edge, const Vec3& near)
{
  const SurfacePoint here = mesh.onEdge(edge, near);
  const int other = mesh.beyond(edge, mesh.position(here));
  if (other < 0)
  {
    return -1;
  }
  const double agreement =
      dot(mesh.tangentAxes(here)[2], mesh.tangentAxes(mesh.onEdge(other, near))[2]);
  // Patches that only touch may be wound either way.
  return (mesh.twins[edge] < 0 ? std::abs(agreement) : agreement) > 0.65 ? other / 3 : -1;
}

/// One glyph on the surface, raised by `lift` along the normal, or against it if that is negative.
Polygons decalOf(const Glyph& glyph, const packing::GlyphMesh& shape, const SurfaceMesh& mesh,
                 const SurfacePoint& place, double lift)
{
  std::vector<Vec3> outline;
  shape.outline(glyph, outline);
  double reach = 0;
  for (const Vec3& point : outline)
  {
    reach = std::max(reach, norm(point));
  }
  const Vec3 up = (lift < 0 ? -1 : 1) * mesh.tangentAxes(place)[2];
  const Axes toGlyph{(1 / dot(glyph.major, glyph.major)) * glyph.major,
                     (1 / dot(glyph.minor, glyph.minor)) * glyph.minor};
  Polygons decal;
  std::vector triangles{place.triangle};
  std::unordered_set seen{place.triangle};
  for (std::size_t i = 0; i < triangles.size(); ++i)
  {
    const int triangle = triangles[i];
    const double facing = dot(normalized(mesh.areaVector(triangle)), up);
    if (std::abs(facing) < 0.2)
    {
      continue;
    }
    Axes flat = mesh.cornersOf(triangle);
    for (Vec3& corner : flat)
    {
      corner = project(toGlyph, corner - glyph.centre);
    }
    for (const std::vector<int>& polygon : shape.polygons())
    {
      std::vector<Vec3> piece = partWithin(flat, outline, polygon);
      if (piece.size() < 3)
      {
        continue;
      }
      if (facing < 0)
      {
        std::reverse(piece.begin(), piece.end());
      }
      for (const Vec3& weights : piece)
      {
        const Vec3 normal = (facing < 0 ? -1 : 1) * mesh.tangentAxes({triangle, weights})[2];
        decal.ids.push_back(static_cast<Index>(decal.points.size()));
        decal.points.push_back(mesh.position({triangle, weights}) + std::abs(lift) * normal);
        decal.normals.push_back(normal);
      }
      decal.endPolygon();
    }
    for (int edge = 0; edge < 3; ++edge)
    {
      const Vec3& a = flat[(edge + 1) % 3];
      const Vec3& b = flat[(edge + 2) % 3];
      const int other = norm(a + shareAlong(a, b, {}) * (b - a)) < reach
                            ? smoothlyBeyond(mesh, 3 * triangle + edge, glyph.centre)
                            : -1;
      if (other >= 0 && seen.insert(other).second)
      {
        triangles.push_back(other);
      }
    }
  }
  return decal;
}

template <class Mesh> Polygons bodyOf(const Glyph& glyph, const Mesh& shape)
{
  std::vector<double> points(Index{3} * shape.pointCount());
  std::vector<float> normals(points.size());
  shape.place(glyph, points.data(), normals.data());
  Polygons body;
  for (std::size_t i = 0; i < points.size(); i += 3)
  {
    body.points.push_back(toVec3(&points[i]));
    body.normals.push_back({normals[i], normals[i + 1], normals[i + 2]});
  }
  for (const std::vector<int>& polygon : shape.polygons())
  {
    body.ids.insert(body.ids.end(), polygon.begin(), polygon.end());
    body.endPolygon();
  }
  return body;
}

/// With a point for each wedge, so that creases are sharp.
Polygons trianglesOf(const SurfaceMesh& mesh)
{
  Polygons surface{std::vector<Vec3>(mesh.normals.size()), mesh.normals};
  for (int corner = 0; corner < 3 * mesh.size(); ++corner)
  {
    surface.points[mesh.wedges[corner]] = mesh.corner(corner);
    surface.ids.push_back(mesh.wedges[corner]);
    if (corner % 3 == 2)
    {
      surface.endPolygon();
    }
  }
  return surface;
}

/// The tuples at `rows`, and then blank ones, up to `count`.
Array spreadWithBlanks(const Array& array, const std::vector<Index>& rows, Index count,
                       const Execution& execution)
{
  const auto filled = static_cast<Index>(rows.size());
  Array spread = array.take(
      count, [&](Index point) { return point < filled ? rows[point] : 0; }, execution);
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    std::fill(spread.values<T>() + filled * array.components,
              spread.values<T>() + count * array.components,
              array.isColor() ? static_cast<T>(partGrey) : std::numeric_limits<T>::quiet_NaN());
  });
  return spread;
}

} // namespace

Output glyphsOnPart(const std::vector<Glyph>& glyphs, bool solid, const Arrays& arrays,
                    const packing::GlyphOptions& options, const Part& part,
                    const Execution& execution)
{
  const SurfaceMesh& mesh = *part.mesh;
  const packing::GlyphMesh flat(options);
  const packing::SolidMesh round(options);
  const bool sunk = solid || options.shape == packing::GlyphShape::Superquadric;
  double bytesPerPoint = 200;
  for (const Array& array : arrays)
  {
    bytesPerPoint += static_cast<double>(array.tupleStride);
  }
  const double pointsEach = solid ? round.pointCount() : 2 * flat.pointCount();
  requireMemory(bytesPerPoint *
                    (pointsEach * static_cast<double>(glyphs.size()) + 3.0 * mesh.size()),
                "Segments or the number of samples");

  const std::vector<bool> open = openTriangles(mesh);
  std::vector<Polygons> pieces(glyphs.size());
  execution.forItems(static_cast<Index>(glyphs.size()), 64, [&](Index i) {
    const Glyph& glyph = glyphs[i];
    const SurfacePoint& place = part.places[i];
    // Too little to see, and yet many steps of a depth buffer.
    const double lift = std::min(3e-4 * norm(mesh.high - mesh.low), 0.1 * norm(glyph.minor));
    if (sunk)
    {
      pieces[i] = solid ? bodyOf(glyph, round) : bodyOf(glyph, flat);
    }
    else if (place && lift > 0 && norm(glyph.major) > 0)
    {
      pieces[i] = decalOf(glyph, flat, mesh, place, lift);
      pieces[i].append(open[place.triangle] ? decalOf(glyph, flat, mesh, place, -lift)
                                            : Polygons());
    }
  });

  Polygons all;
  all.endPolygon();
  std::vector<Index> rows;
  for (std::size_t i = 0; i < pieces.size(); ++i)
  {
    all.append(std::exchange(pieces[i], {}));
    rows.resize(all.points.size(), static_cast<Index>(i));
  }
  all.append(trianglesOf(mesh));

  Output output;
  for (const Array& array : arrays)
  {
    output.arrays.push_back(
        spreadWithBlanks(array, rows, static_cast<Index>(all.points.size()), execution.aside()));
  }
  std::vector<std::int8_t> isPart(rows.size(), 0);
  isPart.resize(all.points.size(), 1);
  output.add(Array::of(partName, isPart));
  std::vector<float> normals;
  for (const Vec3& normal : all.normals)
  {
    normals.insert(normals.end(), {toFloat(normal.x), toFloat(normal.y), toFloat(normal.z)});
  }
  output.add(Array::of("Normals", normals, 3), Role::Normals);
  output.points = Array::of("Points", all.points);
  output.cells = {Cells::Kind::Polygons, Array::of("", all.ids), Array::of("", all.ends)};
  return output;
}

} // namespace ft
