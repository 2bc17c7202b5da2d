#include "Core/Techniques/Packing/Quality/Quality.h"

#include "Core/Runtime/Error.h"

#include <bitset>
#include <map>

namespace ft::packing
{

double coveredShare(const SurfaceEllipses& ellipses, const SurfaceDomain& surface,
                    const Execution& execution)
{
  const Atlas& atlas = surface.atlas();
  if (totalArea(ellipses) > 200 * atlas.mesh().area)
  {
    throw Error("Each ellipse overlaps hundreds of others. Reduce Scale, or use fewer points.");
  }
  const PixelVoronoi cells(surface, ellipses, 1, execution);
  double inside = 0;
  double covered = 0;
  for (Index texel = 0; texel < atlas.box().count(); ++texel)
  {
    if (atlas.kind(texel) == Atlas::Inside)
    {
      // The atlas squeezes some triangles, whose texels then stand for more area.
      const auto [alongX, alongY] = atlas.ratesIn(atlas.triangles().begin()[texel]);
      const double area =
          1 / std::max(norm(cross(alongX, alongY)) * atlas.texel() * atlas.texel(), 0.1);
      inside += area;
      covered += cells.ownerOf(texel) >= 0 ? area : 0;
    }
  }
  return covered / std::max(inside, 1.0);
}

Spectrum powerSpectrum(const SurfaceEllipses& ellipses, const SurfaceDomain& surface,
                       const Execution& execution)
{
  constexpr double samplesPerPatch = 400;
  constexpr double largestShare = 0.05;
  constexpr int squares = 16;
  const Atlas& atlas = surface.atlas();
  // By texel: the way from it to each centre that is nearest to it.
  std::multimap<Index, Vec3> centres;
  for (const SurfaceEllipse& ellipse : ellipses)
  {
    const Pixel texel = surface.pixelAt(ellipse.place);
    centres.emplace(atlas.box().offset(texel[0], texel[1]),
                    surface.offset(surface.placeAt(texel).value_or(ellipse.place), ellipse.place));
  }
  double side =
      std::sqrt(surface.area() *
                std::min(largestShare, samplesPerPatch / static_cast<double>(ellipses.size() + 1)));
  std::vector<std::vector<Vec3>> patches;
  SurfaceDomain::Scratch scratch;
  // Patches that a border or a tear cuts short are passed over. If all are, smaller ones are tried.
  for (int attempt = 0; attempt < 6 && patches.empty(); ++attempt)
  {
    side *= attempt > 0 ? 0.7 : 1;
    for (int i = 0; i < 48 && patches.size() < 12; ++i)
    {
      execution.checkpoint(0);
      // Steps of the golden ratio spread any number of patches evenly over the triangles.
      const SurfacePoint centre = surface.placeByArea(std::fmod(0.618034 * (i + 1), 1), Random(i));
      const Axes axes = surface.axes(centre);
      std::vector<Vec3> points;
      // A patch is whole if it has a texel in each square of a coarse grid.
      std::bitset<std::size_t{squares} * squares> reached;
      surface.forPixelsAround(
          centre, axes, {side / 2, side / 2}, scratch, [&](Index texel, const Vec3& local) {
            const auto square = [&](double along) {
              return std::clamp(static_cast<int>(squares * (along / side + 0.5)), 0, squares - 1);
            };
            reached.set(squares * square(local.y) + square(local.x));
            for (auto [at, end] = centres.equal_range(texel); at != end; ++at)
            {
              points.push_back((1 / side) * (local + project(axes, at->second)));
            }
          });
      if (reached.all())
      {
        patches.push_back(std::move(points));
      }
    }
  }
  return spectrumOf(patches, {1 / side, 1 / side, 0}, {}, execution);
}

} // namespace ft::packing
