#include "Core/Techniques/Packing/Surface/SurfaceCells.h"

#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/Search/Batches.h"
#include "Core/Techniques/Packing/Surface/EllipseIndex.h"

namespace ft::packing
{

template <class Visit>
void SurfaceCells::forClaims(const Execution& execution, const Visit& visit) const
{
  execution.forEachWith<Unfolder>(sizeOf(ellipses_), [&](Index i, Unfolder& unfolder) {
    forTexelsUnder(
        atlas_, ellipses_[i], [&](double half) { return reach_ * half; }, unfolder,
        [&](Index texel, float u, float v, float squared) {
          visit(i, texel, static_cast<std::uint64_t>((1 - squared) * (1 << 24)) << 32 | (i + 1), u,
                v);
        });
  });
}

SurfaceCells::SurfaceCells(const SurfaceEllipses& ellipses, const Atlas& atlas, double reach,
                           const Execution& execution)
  : ellipses_(ellipses), atlas_(atlas), reach_(reach), claims_(atlas.box().count())
{
  forClaims(execution, [&](Index, Index texel, std::uint64_t claim, float, float) {
    for (std::uint64_t seen = claims_[texel];
         seen < claim && !claims_[texel].compare_exchange_weak(seen, claim);)
    {
    }
  });
}

std::vector<Vec3> SurfaceCells::centroidOffsets(const SurfaceMetric* weights,
                                                const Execution& execution) const
{
  // Along each ellipse's axes: the sums of the offset with a count, and of the metric (eq. 14).
  std::vector<Vec3> offsets(ellipses_.size());
  std::vector<Vec3> metrics(weights != nullptr ? offsets.size() : 0);
  forClaims(execution, [&](Index i, Index texel, std::uint64_t claim, double u, double v) {
    if (claims_[texel] != claim)
    {
      return;
    }
    if (weights == nullptr)
    {
      offsets[i] = offsets[i] + Vec3{u, v, 1};
    }
    else if (const Metric g = weights->unscaled(texel); !std::isnan(g.xx))
    {
      const auto [x, y, z] = atlas_.box().pixelAt(texel);
      const Vec3 major =
          project(atlas_.mesh().tangentAxes(atlas_.at(x, y)), ellipses_[i].glyph.major);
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
    const Vec3 normal = atlas_.mesh().flatAxes(ellipses_[i].place.triangle)[2];
    const Vec3 across = normalized(cross(normal, ellipses_[i].glyph.major));
    offsets[i] = sum.z > 0
                     ? (atlas_.texel() / sum.z) * (sum.x * cross(across, normal) + sum.y * across)
                     : Vec3{};
  }
  return offsets;
}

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
  EllipseIndex index(ellipses);
  // Two ellipses that both overlap others already are left to collide.
  std::vector<bool> overlapping(ellipses.size());
  int done = 0;
  for (bool moving = true; moving && done < options.iterations; ++done)
  {
    Phases phases(execution.step(done, options.iterations), 3);
    const SurfaceCells cells(ellipses, metric.atlas, reach, phases.next("Finding cells"));
    const std::vector<Vec3> offsets =
        cells.centroidOffsets(weights, phases.next("Measuring cells"));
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
