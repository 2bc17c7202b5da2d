#include "Core/Techniques/Packing/Surface/SurfacePacker.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Surface/EllipseIndex.h"

namespace ft::packing
{
namespace
{

/// About the share of a surface that darts cover in the end.
constexpr double saturatedCoverage = 0.52;

/// The texels on the surface that have a metric, each with its capacity.
std::vector<std::pair<int, float>> openTexels(const SurfaceMetric& metric)
{
  std::vector<std::pair<int, float>> texels;
  for (int texel = 0; texel < metric.atlas.box().count(); ++texel)
  {
    if (metric.atlas.kind(texel) == Atlas::Inside && !std::isnan(metric.unscaled(texel).xx))
    {
      texels.emplace_back(texel, metric.capacityAt(texel));
    }
  }
  return texels;
}

/// Each round throws twice as densely as the last, at the texels that may still have room.
SurfacePacker::Result throwDarts(const SurfaceMetric& metric, double area,
                                 const PackOptions& options, const Execution& execution)
{
  const Atlas& atlas = metric.atlas;
  const int rounds =
      options.darts.fillGaps ? 12 : std::max(2, 4 + std::ilogb(options.darts.candidateDensity));
  SurfacePacker::Result packing;
  std::vector<std::pair<int, float>> texels = openTexels(metric);
  EllipseIndex placed(packing.samples);
  std::vector<bool> taken(atlas.box().count());
  const SurfaceDomain surface(atlas);
  SurfaceDomain::Scratch scratch;
  const double target = options.targetCoverage > 0 ? options.targetCoverage : 1;
  for (int round = 0; round < rounds && packing.coverage < target; ++round)
  {
    const Random random = Random(options.darts.seed).stream(round);
    const double rate = std::ldexp(0.125, round) / (metric.scale * metric.scale);
    std::vector<std::pair<std::uint64_t, int>> darts;
    for (const auto& [texel, share] : texels)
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
    ProgressCounter countDart(execution.step(round, rounds), static_cast<double>(darts.size()));
    for (std::size_t i = 0; i < darts.size() && packing.coverage < target; ++i)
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
        packing.coverage += dart->area() / area;
        // No later dart has room this close, unless it is much smaller.
        Oval<SurfacePoint> near = ovalOf(surface, *dart);
        const double margin = 0.8 * near.half.y - 0.7;
        near.half = {std::max(near.half.x + margin, 1e-3), std::max(near.half.y + margin, 1e-3), 1};
        forPixelsUnder(surface, near, scratch,
                       [&](Index texel, const Vec3&, float) { taken[texel] = true; });
      }
    }
    texels.erase(std::remove_if(texels.begin(), texels.end(),
                                [&](const auto& texel) { return taken[texel.first]; }),
                 texels.end());
  }
  return packing;
}

} // namespace

double SurfacePacker::scaleFor(int count) const
{
  const double target = options_.targetCoverage;
  return std::sqrt(std::min(target > 0 ? target : 1, saturatedCoverage) * extent_.capacity / count);
}

SurfacePacker::Result SurfacePacker::pack(const Sizing& sizing, const Execution& execution) const
{
  if (!(hasData() && sizing.scale < 1e8))
  {
    return {{}, sizing};
  }
  requireCountInRange(saturatedCoverage * extent_.capacity / (sizing.scale * sizing.scale));
  SurfaceMetric metric = metric_;
  metric.scale = sizing.scale;
  Result packing = throwDarts(metric, extent_.area, options_, execution);
  packing.sizing = sizing;
  return packing;
}

void SurfacePacker::trim(Result& packing)
{
  trimPacking(packing, &SurfaceEllipse::area, [](int i) { return i; });
}

void SurfacePacker::finish(Result& packing, const Execution& execution) const
{
  if (options_.targetCoverage > 0 ? packing.coverage < options_.targetCoverage
                                  : packing.coverage < 0.4 && options_.darts.fillGaps)
  {
    execution.warn(
        message("The ellipses cover only ", std::lround(100 * packing.coverage),
                "% of the surface. About half is the most, and narrow or sharply bent parts stay "
                "empty. Use more and smaller ellipses, or turn KeepInside off."));
  }
  SurfaceMetric metric = metric_;
  metric.scale = packing.sizing.scale;
  relax(packing.samples, metric, relaxing_, execution);
}

} // namespace ft::packing
