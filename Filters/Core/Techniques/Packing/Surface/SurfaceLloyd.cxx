#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Surface/EllipseIndex.h"

namespace ft::packing
{
namespace
{

/// The world offset from each ellipse to the centroid of its Voronoi cell, which ends at `reach`
/// times its size. With `weights`, texels are weighed by that metric (eq. 13).
std::vector<Vec3> centroidOffsets(const SurfaceDomain& surface, const SurfaceEllipses& ellipses,
                                  double reach, const SurfaceMetric* weights, Phases& phases)
{
  const Atlas& atlas = surface.atlas();
  const PixelVoronoi cells(surface, ellipses, reach, phases.next("Finding cells"));
  // Along each ellipse's axes: the sums of the offset with a count, and of the metric (eq. 14).
  std::vector<Vec3> offsets(ellipses.size());
  std::vector<Vec3> metrics(weights != nullptr ? offsets.size() : 0);
  cells.forCells(phases.next("Measuring cells"), [&](Index i, Index texel, const Vec3& local) {
    const double u = local.x;
    const double v = local.y;
    if (weights == nullptr)
    {
      offsets[i] = offsets[i] + Vec3{u, v, 1};
    }
    else if (const Metric g = weights->unscaled(texel); !std::isnan(g.xx))
    {
      const auto [x, y, z] = atlas.box().pixelAt(texel);
      const Vec3 major = project(atlas.mesh().tangentAxes(atlas.at(x, y)), ellipses[i].glyph.major);
      const Vec3 a = normalized({major.x, major.y});
      const Vec3 turned{g.squaredLength(a.x, a.y), g.squaredLength(-a.y, a.x),
                        (g.yy - g.xx) * a.x * a.y + g.xy * (a.x * a.x - a.y * a.y)};
      metrics[i] = metrics[i] + turned;
      offsets[i] = offsets[i] + Vec3{turned.x * u + turned.z * v, turned.z * u + turned.y * v, 1};
    }
  });
  for (std::size_t i = 0; i < offsets.size(); ++i)
  {
    // A few texels tell nothing of a cell's shape.
    Vec3 sum = offsets[i].z < 4 ? Vec3{} : offsets[i];
    if (weights != nullptr)
    {
      const Vec3& m = metrics[i];
      sum = {m.y * sum.x - m.z * sum.y, m.x * sum.y - m.z * sum.x, m.x * m.y - m.z * m.z};
    }
    const Vec3 normal = atlas.mesh().flatAxes(ellipses[i].place.triangle)[2];
    const Vec3 across = normalized(cross(normal, ellipses[i].glyph.major));
    offsets[i] = sum.z > 0
                     ? (atlas.texel() / sum.z) * (sum.x * cross(across, normal) + sum.y * across)
                     : Vec3{};
  }
  return offsets;
}

} // namespace

int relax(SurfaceEllipses& ellipses, const SurfaceMetric& metric, const RelaxOptions& options,
          const Execution& execution)
{
  if (ellipses.empty() || options.iterations == 0)
  {
    return 0;
  }
  const double coverage = totalArea(ellipses) / metric.extent().area;
  // The cells of sparse ellipses must still meet.
  const double reach = 2 * std::sqrt(std::max(1.0, packedCoverage / coverage));
  const SurfaceMetric* weights = options.weighsByArea(coverage) ? nullptr : &metric;
  const SurfaceDomain surface(metric.atlas);
  EllipseIndex index(ellipses);
  // Two ellipses that both overlap others already are left to collide.
  std::vector<bool> overlapping(ellipses.size());
  int done = 0;
  for (bool moving = true; moving && done < options.iterations; ++done)
  {
    Phases phases(execution.step(done, options.iterations), 3);
    const std::vector<Vec3> offsets = centroidOffsets(surface, ellipses, reach, weights, phases);
    ProgressCounter countEllipse(phases.next("Moving ellipses"),
                                 static_cast<double>(ellipses.size()));
    for (int i = 0; i < sizeOf(ellipses) && options.keepDisjoint && !options.startsDisjoint; ++i)
    {
      countEllipse(0);
      overlapping[i] = !index.hasRoom(
          ellipses[i], [&](int other) { return other != i; }, 1);
    }
    moving = false;
    for (int i = 0; i < sizeOf(ellipses); ++i)
    {
      countEllipse(i);
      const auto isObstacle = [&](int other) {
        return other != i && !(overlapping[i] && overlapping[other]);
      };
      for (const double share : {1.0, 0.5, 0.25})
      {
        const SurfaceEllipse& from = ellipses[i];
        const auto to = metric.at(metric.atlas.mesh().walk(from.place, share * offsets[i]).end);
        // One that already lies across a border must be free to leave it in several steps.
        if (to && (!options.keepDisjoint || index.hasRoom(*to, isObstacle)) &&
            (metric.admits(*to) || !metric.admits(from)))
        {
          const Vec3 step = to->glyph.centre - from.glyph.centre;
          const auto radii = [&](const Vec3& axis) { return dot(step, axis) / dot(axis, axis); };
          moving = moving || std::hypot(radii(from.glyph.major), radii(from.glyph.minor)) >=
                                 options.tolerance;
          index.replace(i, *to);
          break;
        }
      }
    }
    moving = moving || options.tolerance == 0;
  }
  return done;
}

} // namespace ft::packing
