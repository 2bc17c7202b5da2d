#include "Core/Techniques/Packing/SurfaceSamples.h"

#include "Core/Geometry/BoxIndex.h"
#include "Core/Grid/Tensor.h"
#include "Core/Techniques/Packing/Search/Batches.h"

namespace ft::packing
{

namespace
{

SurfacePoint nearestIn(const SurfaceMesh& mesh, int triangle, const Vec3& point)
{
  const Vec3 weights =
      worldAxes[0] + project(mesh.slopes(triangle), point - mesh.corner(3 * triangle));
  if (std::min({weights.x, weights.y, weights.z}) >= 0)
  {
    return {triangle, weights};
  }
  const auto onEdge = [&](int edge) { return mesh.onEdge(3 * triangle + edge, point); };
  return std::min({onEdge(0), onEdge(1), onEdge(2)}, [&](const auto& a, const auto& b) {
    return norm(mesh.position(a) - point) < norm(mesh.position(b) - point);
  });
}

} // namespace

int resolutionFor(const SurfaceMesh& mesh, Index count)
{
  constexpr double texelsEach = 300;
  const Vec3 size = mesh.high - mesh.low;
  const double enough =
      std::max({size.x, size.y, size.z}) *
      std::sqrt(texelsEach * static_cast<double>(std::max<Index>(count, 500)) / mesh.area);
  return enough < 1024 ? std::max(16, static_cast<int>(enough)) : -1;
}

std::vector<SurfacePoint> placesOn(const SurfaceMesh& mesh, const std::vector<Vec3>& points,
                                   const Execution& execution, const std::vector<Vec3>& normals)
{
  std::vector<BoxIndex::value_type> boxes;
  boxes.reserve(mesh.size());
  for (int triangle = 0; triangle < mesh.size(); ++triangle)
  {
    const Axes p = mesh.cornersOf(triangle);
    Vec3 low;
    Vec3 high;
    for (int axis = 0; axis < 3; ++axis)
    {
      std::tie(low[axis], high[axis]) = std::minmax({p[0][axis], p[1][axis], p[2][axis]});
    }
    boxes.emplace_back(BoxIndex::around(low, high, 0), triangle);
  }
  const BoxIndex index(boxes.begin(), boxes.end());
  const double farthest =
      0.5 * std::sqrt(mesh.area / static_cast<double>(std::max<Index>(sizeOf(points), 1)));
  std::vector<SurfacePoint> places(points.size());
  execution.forItems(sizeOf(points), 64, [&](Index i) {
    // Most points lie on the surface, where a small search settles it.
    const Vec3& point = points[i];
    for (int round = 0; round < 4 && !places[i] && isFinite(point); ++round)
    {
      const double radius = std::ldexp(farthest, 3 * round - 9);
      std::pair best{radius, mesh.size()};
      index.forMeeting(BoxIndex::around(point, point, radius), [&](int triangle) {
        const SurfacePoint place = nearestIn(mesh, triangle, point);
        const bool averted = !normals.empty() && dot(normals[i], mesh.areaVector(triangle)) < 0;
        const double distance =
            norm(mesh.position(place) - point) + (averted ? 1e-4 * farthest : 0);
        if (const std::pair found{distance, triangle}; found < best)
        {
          best = found;
          places[i] = place;
        }
      });
    }
  });
  return places;
}

SurfaceEllipses ellipsesOn(const SurfaceMesh& mesh, const std::vector<Glyph>& glyphs,
                           const std::vector<SurfacePoint>& places)
{
  SurfaceEllipses ellipses;
  for (std::size_t i = 0; i < glyphs.size(); ++i)
  {
    if (!places[i])
    {
      continue;
    }
    const Axes axes = mesh.tangentAxes(places[i]);
    const Tensor3 shape = tensorOf({1, 1, 1}, {glyphs[i].major, glyphs[i].medium, glyphs[i].minor});
    const Eigensystem shadow =
        eigensystem(quadraticForm(shape, axes[0]), quadraticForm(shape, axes[1]),
                    bilinearForm(shape, axes[0], axes[1]));
    if (shadow.minor > shadow.major / (10 * anisotropyLimit * anisotropyLimit))
    {
      const Vec3 along = shadow.majorAxis == Vec3{} ? axes[0] : combine(axes, shadow.majorAxis);
      ellipses.push_back({places[i],
                          {mesh.position(places[i]), std::sqrt(shadow.major) * along,
                           std::sqrt(shadow.minor) * cross(axes[2], along)},
                          axes[2]});
    }
  }
  return ellipses;
}

MetricGrid metricAround(const std::vector<Glyph>& glyphs, const std::vector<SurfacePoint>& places,
                        const Atlas& atlas, const Execution& execution)
{
  const SurfaceEllipses ellipses = ellipsesOn(atlas.mesh(), glyphs, places);
  // Ellipses that lie many deep reach less far, or each would visit most of the atlas.
  const double reach = 3 / std::sqrt(std::max(1.0, totalArea(ellipses) / atlas.mesh().area));
  const SurfaceDomain surface(atlas);
  const PixelVoronoi cells(surface, ellipses, reach, execution);
  const Box& box = atlas.box();
  Raster<int> owners(box, 1, -1);
  for (int i = 0; i < sizeOf(ellipses); ++i)
  {
    // Even one that is smaller than a texel has its own.
    const auto [x, y, z] = atlas.texelAt(ellipses[i].place);
    owners(x, y) = i;
  }
  Raster<float> metrics(box, 3, noValue);
  atlas.forEach(execution.aside(), [&](int x, int y, const SurfacePoint& place) {
    // The cells leave out most of the padding, which takes a neighbour's owner.
    int owner = owners(x, y);
    for (int i = 4; i < 13 && owner < 0; ++i)
    {
      const int u = x + i % 3 - 1;
      const int v = y + i % 9 / 3 - 1;
      owner = box.contains(u, v, 0) ? cells.ownerOf(box.offset(u, v)) : -1;
    }
    if (owner >= 0)
    {
      const Glyph& glyph = ellipses[owner].glyph;
      const Vec3 major = project(atlas.mesh().tangentAxes(place), glyph.major);
      const Vec3 along = normalized({major.x, major.y});
      const Metric g =
          metricOf({norm(glyph.major) / atlas.texel(), norm(glyph.minor) / atlas.texel(),
                    along == Vec3{} ? worldAxes[0] : along});
      std::copy_n(std::array{g.xx, g.yy, g.xy}.begin(), 3, metrics.at(x, y));
    }
  });
  return {std::move(metrics), {{box.size(0), box.size(1), 1}}, &atlas, execution.aside()};
}

} // namespace ft::packing
