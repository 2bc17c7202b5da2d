#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

#include "Core/Domain/Surface/Unfolder.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Surface/DisjointEllipses.h"

#include <atomic>
#include <numeric>

namespace ft::packing
{
namespace
{

/// About what darts cover in the end.
constexpr double saturatedCoverage = 0.52;

/// The texels on the surface that have a metric.
struct Room
{
  explicit Room(const SurfaceMetric& metric)
  {
    const Atlas& atlas = metric.atlas;
    Index inside = 0;
    for (Index texel = 0; texel < atlas.box().count(); ++texel)
    {
      inside += atlas.kind(texel) == Atlas::Inside ? 1 : 0;
      if (atlas.kind(texel) == Atlas::Inside && !std::isnan(metric.unscaled(texel).xx))
      {
        texels.emplace_back(
            static_cast<int>(texel),
            static_cast<float>(std::sqrt(metric.unscaled(texel).determinant()) / pi));
        capacity += texels.back().second;
      }
    }
    const double each = atlas.mesh().area / static_cast<double>(std::max<Index>(inside, 1));
    area = each * static_cast<double>(texels.size());
    capacity *= each / (atlas.texel() * atlas.texel());
  }

  /// Each with the share of an unscaled ellipse that it covers.
  std::vector<std::pair<int, float>> texels;
  double area = 0;
  /// See MetricGrid.
  double capacity = 0;
};

/// Calls `visit(texel, u, v, r)` for the texels within an ellipse whose semi-axes are `grow` of the
/// given one's. (u, v) is in texels along its axes, and r is 1 on the grown outline.
template <class Grow, class Visit>
void forTexelsUnder(const Atlas& atlas, const SurfaceEllipse& ellipse, const Grow& grow,
                    Unfolder& unfolder, const Visit& visit)
{
  const auto along = static_cast<float>(grow(norm(ellipse.glyph.major) / atlas.texel()));
  const auto across = static_cast<float>(grow(norm(ellipse.glyph.minor) / atlas.texel()));
  const auto& [offsets, u, v] =
      unfolder.unfold(atlas, ellipse.place, ellipse.glyph.major, along, across);
  for (std::size_t i = 0; i < offsets.size(); ++i)
  {
    if (const float squared = u[i] * u[i] / (along * along) + v[i] * v[i] / (across * across);
        squared < 1)
    {
      visit(offsets[i], u[i], v[i], squared);
    }
  }
}

/// Each round throws twice as densely as the last, at the texels that may still have room.
SurfacePacking throwDarts(const SurfaceMetric& metric, Room room, const PackOptions& options,
                          const Execution& execution)
{
  const Atlas& atlas = metric.atlas;
  const int rounds =
      options.darts.fillGaps ? 12 : std::max(2, 4 + std::ilogb(options.darts.candidateDensity));
  SurfacePacking packing{{}, {metric.scale}};
  DisjointEllipses placed(packing.ellipses);
  std::vector<bool> taken(atlas.box().count());
  Unfolder unfolder;
  const double target = options.targetCoverage > 0 ? options.targetCoverage : 1;
  for (int round = 0; round < rounds && packing.coverage < target; ++round)
  {
    const Random random = Random(options.darts.seed).stream(round);
    const double rate = std::ldexp(0.125, round) / (metric.scale * metric.scale);
    std::vector<std::pair<std::uint64_t, int>> darts;
    for (const auto& [texel, share] : room.texels)
    {
      // Where ellipses are smaller than texels, these cannot tell where there is room.
      for (auto i = static_cast<Index>(
               std::min(rate * share, 8 * share / (metric.scale * metric.scale) + 1) +
               random.uniform(texel));
           i > 0; --i)
      {
        darts.emplace_back(random.stream(texel).bits(i), texel);
      }
    }
    std::sort(darts.begin(), darts.end());
    for (std::size_t i = 0; i < darts.size() && packing.coverage < target; ++i)
    {
      if (i % 64 == 0)
      {
        execution.checkpoint((round + 1.0 * i / darts.size()) / rounds);
      }
      if (taken[darts[i].second])
      {
        continue;
      }
      const auto [x, y, z] = atlas.box().pixelAt(darts[i].second);
      const SurfacePoint centre = atlas.at(x, y);
      const Random jitter(static_cast<Index>(darts[i].first));
      const Vec3 shift =
          atlas.toWorld(centre.triangle, {jitter.uniform(0) - 0.5, jitter.uniform(1) - 0.5})
              .value_or(Vec3{});
      if (const auto dart = metric.at(atlas.mesh().walk(centre, shift).end);
          dart && placed.hasRoom(*dart) && metric.admits(*dart))
      {
        placed.add(*dart);
        packing.coverage += dart->area() / room.area;
        const double margin = 0.8 * norm(dart->glyph.minor) / atlas.texel() - 0.7;
        forTexelsUnder(
            atlas, *dart, [=](double half) { return std::max(half + margin, 1e-3); }, unfolder,
            [&](Index texel, float, float, float) { taken[texel] = true; });
      }
    }
    room.texels.erase(std::remove_if(room.texels.begin(), room.texels.end(),
                                     [&](const auto& texel) { return taken[texel.first]; }),
                      room.texels.end());
  }
  return packing;
}

void keepFirst(SurfacePacking& packing, double share)
{
  const auto areaOf = [&] {
    return std::accumulate(packing.ellipses.begin(), packing.ellipses.end(), 1e-300,
                           [](double sum, const SurfaceEllipse& one) { return sum + one.area(); });
  };
  const double before = areaOf();
  packing.sizing.keptShare = std::min(share, 1.0);
  packing.ellipses.resize(
      std::lround(packing.sizing.keptShare * static_cast<double>(packing.ellipses.size())));
  packing.coverage *= areaOf() / before;
}

/// The world offset from each ellipse to the centroid of the texels that are nearest to it.
std::vector<Vec3> centroidOffsets(const SurfaceEllipses& ellipses, const Atlas& atlas,
                                  const Execution& execution)
{
  // The nearness in the high bits and the ellipse in the low ones, so that the greatest wins.
  std::vector<std::atomic<std::uint64_t>> owners(atlas.box().count());
  std::vector<Unfolder> unfolders(execution.workers());
  const auto forCells = [&](const Execution& stage, const auto& visit) {
    stage.forEachWith(unfolders, static_cast<Index>(ellipses.size()),
                      [&](Index i, Unfolder& unfolder) {
                        forTexelsUnder(
                            atlas, ellipses[i], [](double half) { return 2 * half; }, unfolder,
                            [&](Index texel, float u, float v, float squared) {
                              visit(i, owners[texel],
                                    static_cast<std::uint64_t>((1 - squared) * (1 << 24)) << 32 | i,
                                    Vec3{u, v, 1});
                            });
                      });
  };
  forCells(execution.stage(0, 0.5), [](Index, std::atomic<std::uint64_t>& owner,
                                       std::uint64_t claim, const Vec3&) {
    for (std::uint64_t seen = owner; seen < claim && !owner.compare_exchange_weak(seen, claim);)
    {
    }
  });
  std::vector<Vec3> offsets(ellipses.size());
  forCells(execution.stage(0.5, 1), [&](Index i, const std::atomic<std::uint64_t>& owner,
                                        std::uint64_t claim, const Vec3& place) {
    offsets[i] = owner == claim ? offsets[i] + place : offsets[i];
  });
  for (std::size_t i = 0; i < offsets.size(); ++i)
  {
    const Vec3 normal = atlas.mesh().flatAxes(ellipses[i].place.triangle)[2];
    const Vec3 across = normalized(cross(normal, ellipses[i].glyph.major));
    offsets[i] = offsets[i].z < 4
                     ? Vec3{}
                     : (atlas.texel() / offsets[i].z) *
                           (offsets[i].x * cross(across, normal) + offsets[i].y * across);
  }
  return offsets;
}

} // namespace

SurfacePacking pack(SurfaceMetric metric, const Sizing& sizing, const PackOptions& options,
                    const Execution& execution)
{
  metric.scale = sizing.scale;
  Room room(metric);
  if (!(room.area > 0 && sizing.scale < 1e8))
  {
    return {{}, sizing};
  }
  requireCountInRange(saturatedCoverage * room.capacity / (sizing.scale * sizing.scale));
  SurfacePacking packing = throwDarts(metric, std::move(room), options, execution);
  keepFirst(packing, sizing.keptShare);
  return packing;
}

SurfacePacking packCount(const SurfaceMetric& metric, int count, const PackOptions& options,
                         const Execution& execution)
{
  const double coverage = options.targetCoverage > 0
                              ? std::min(options.targetCoverage, saturatedCoverage)
                              : saturatedCoverage;
  double scale = std::sqrt(coverage * Room(metric).capacity / count);
  SurfacePacking packing;
  for (int attempt = 0; attempt < 8 && scale > 0; ++attempt)
  {
    packing = pack(metric, {scale}, options,
                   execution.stage(1 - std::pow(0.4, attempt), 1 - std::pow(0.4, attempt + 1)));
    const double ratio = static_cast<double>(packing.ellipses.size()) / count;
    if (std::abs(ratio - 1) <= 0.03 || (attempt > 3 && ratio > 1))
    {
      keepFirst(packing, ratio > 1.03 ? 1 / ratio : 1);
      break;
    }
    scale *= (attempt < 3 ? 1 : 0.98) * std::sqrt(std::clamp(ratio, 0.5, 4.0));
  }
  return packing;
}

void relax(SurfaceEllipses& ellipses, const SurfaceMetric& metric, int iterations,
           const Execution& execution)
{
  DisjointEllipses placed(ellipses);
  for (int iteration = 0; iteration < iterations; ++iteration)
  {
    const Execution step = execution.step(iteration, iterations);
    const std::vector<Vec3> offsets = centroidOffsets(ellipses, metric.atlas, step.stage(0, 0.8));
    for (int i = 0; i < static_cast<int>(ellipses.size()); ++i)
    {
      step.checkpoint(0.8 + 0.2 * i / ellipses.size());
      for (const double share : {1.0, 0.5, 0.25})
      {
        const auto moved =
            metric.at(metric.atlas.mesh().walk(ellipses[i].place, share * offsets[i]).end);
        if (moved && placed.hasRoom(*moved, i) && metric.admits(*moved))
        {
          placed.replace(i, *moved);
          break;
        }
      }
    }
  }
}

} // namespace ft::packing
