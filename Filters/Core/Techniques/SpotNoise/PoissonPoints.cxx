#include "Core/Techniques/SpotNoise/PoissonPoints.h"

#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Runtime/Error.h"

#include <tuple>

namespace ft::spot
{

void PoissonPoints::drift(const SpotNoiseOptions& options, const Box& region,
                          const Execution& execution)
{
  const Flow& flow = *options.flow;
  const double density = perCell_ / side_ / side_;
  // Those that come from further away are left out, so that any region gets the same ones.
  const int farthest = static_cast<int>(2 * flow.travel()) + 2;
  const Box births = region.grown(farthest + 1, 2);
  requireMemory(64 * density * static_cast<double>(births.count()), "Density or Resolution");
  const std::vector<Box> tiles = births.split(64);
  std::vector<std::vector<Point>> arrived(tiles.size());
  execution.forEach(static_cast<Index>(tiles.size()), [&](Index tile) {
    for (int index = 0; index < carriedLayers; ++index)
    {
      const CarriedLayer layer = carriedLayer(flow, index, options.seed);
      SpotNoiseOptions own = options;
      own.seed = layer.seed;
      own.circular = true;
      PoissonPoints(wrapping_, own, density / carriedLayers)
          .forBorn(tiles[tile], [&](const Point& born) {
            const Vec3 start{born.x + 1.0 * born.offsetX, born.y + 1.0 * born.offsetY};
            Particle particle{start};
            flow.carry(particle, layer.birth.leg, flow.clock().ticks);
            const Vec3 pixel{std::round(particle.position.x), std::round(particle.position.y)};
            const Point point{
                static_cast<int>(pixel.x),
                static_cast<int>(pixel.y),
                static_cast<float>(particle.position.x - pixel.x),
                static_cast<float>(particle.position.y - pixel.y),
                static_cast<float>(std::sqrt(carriedLayers) * layer.weight * born.weight),
                born.rank};
            if (region.contains(point.x, point.y) && norm(particle.position - start) < farthest)
            {
              arrived[tile].push_back(point);
            }
          });
    }
  });

  firstRow_ = region.begin[1];
  std::vector<std::vector<Point>>& rows = drifted_.emplace(region.size(1));
  for (const std::vector<Point>& points : arrived)
  {
    for (const Point& point : points)
    {
      rows[point.y - firstRow_].push_back(point);
    }
  }
  execution.forEach(region.size(1), [&](Index y) {
    std::sort(rows[y].begin(), rows[y].end(), [](const Point& a, const Point& b) {
      return std::tie(a.x, a.offsetX, a.offsetY, a.weight) <
             std::tie(b.x, b.offsetX, b.offsetY, b.weight);
    });
  });
}

} // namespace ft::spot
