#include "Core/Techniques/Packing/Darts/Darts.h"

#include "Core/Runtime/ProgressCounter.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Search/EllipseIndex.h"

namespace ft::packing
{

SurfaceEllipses throwDarts(const SurfaceMetric& metric, const DartOptions& options, double target,
                           const Execution& execution)
{
  const Atlas& atlas = metric.atlas();
  // The texels that may still have room, each with its size in ellipses.
  std::vector<std::pair<int, float>> texels;
  for (int texel = 0; texel < atlas.box().count(); ++texel)
  {
    if (atlas.kind(texel) == Atlas::Inside &&
        !std::isnan(metric.grid().values.begin()[Index{3} * texel]))
    {
      texels.emplace_back(texel, metric.grid().capacityAt(texel) / std::pow(metric.scale(), 2));
    }
  }
  const int rounds = options.fillGaps ? 12 : std::max(2, 4 + std::ilogb(options.candidateDensity));
  EllipseIndex placed;
  double coverage = 0;
  std::vector<bool> taken(atlas.box().count());
  const SurfaceDomain surface(atlas);
  SurfaceDomain::Scratch scratch;
  for (int round = 0; round < rounds && coverage < target; ++round)
  {
    const Random random = Random(options.seed).stream(round);
    const double rate = std::ldexp(0.125, round);
    std::vector<std::pair<std::uint64_t, int>> darts;
    for (const auto& [texel, share] : texels)
    {
      // Where ellipses are smaller than texels, these cannot tell where there is room.
      for (auto i =
               static_cast<Index>(std::min(rate * share, 8.0 * share + 1) + random.uniform(texel));
           i > 0; --i)
      {
        darts.emplace_back(random.stream(texel).bits(i), texel);
      }
    }
    std::sort(darts.begin(), darts.end());
    ProgressCounter countDart(execution.step(round, rounds), static_cast<double>(darts.size()));
    for (std::size_t i = 0; i < darts.size() && coverage < target; ++i)
    {
      countDart();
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
        coverage += dart->area() / metric.grid().area;
        // No later dart has room this close, unless it is much smaller.
        Oval<SurfacePoint> near = ovalOf(surface, *dart);
        const double margin = 0.8 * near.half.y - 0.7;
        near.half = {std::max(near.half.x + margin, 1e-3), std::max(near.half.y + margin, 1e-3), 1};
        forPixelsUnder(surface, near, scratch, [&](Index texel, float) { taken[texel] = true; });
      }
    }
    texels.erase(std::remove_if(texels.begin(), texels.end(),
                                [&](const auto& texel) { return taken[texel.first]; }),
                 texels.end());
  }
  return std::move(placed.ellipses);
}

} // namespace ft::packing
