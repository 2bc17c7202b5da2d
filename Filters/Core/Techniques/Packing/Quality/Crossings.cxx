#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Quality/Quality.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"

namespace ft::packing
{
namespace
{

/// Takes short steps from the probes of a tile, and counts those that end in another cell.
class CrossingCounter
{
public:
  /// The last two directions are each ellipse's major and minor axis.
  static constexpr int directions = Crossings::angles + 2;

  struct Counts
  {
    double probes = 0;
    std::array<double, directions> perRadius{};
    std::array<double, directions> perLength{};
  };

  CrossingCounter(const Ellipses& ellipses, const BoxTree& tree) : finder_(ellipses, tree) {}

  template <class Counted> Counts count(const Rect& tile, Index index, const Counted& counted)
  {
    Probes start;
    spreadProbes(tile, start);
    // The pattern is shifted from tile to tile, or it would fall in step with samples on a lattice.
    const Random random(index);
    const auto shifted = [&](float value, double half, int axis) {
      return static_cast<float>(std::remainder(value + 2 * half * random.uniform(axis), 2 * half));
    };
    std::vector<int> probes;
    for (int i = 0; i < Probes::count; ++i)
    {
      start.x[i] = shifted(start.x[i], tile.halfWidth, 0);
      start.y[i] = shifted(start.y[i], tile.halfHeight, 1);
      if (counted(tile.x + start.x[i], tile.y + start.y[i]))
      {
        probes.push_back(i);
      }
    }
    Counts counts{static_cast<double>(probes.size())};
    if (probes.empty())
    {
      return counts;
    }
    finder_.locate(tile, start);
    const std::vector<Site> sites = finder_.sites();
    std::vector<Vec3> steps(sites.size());
    for (int direction = 0; direction < directions; ++direction)
    {
      std::transform(sites.begin(), sites.end(), steps.begin(),
                     [&](const Site& site) { return stride * radius(site.g, direction); });
      Probes end = start;
      for (const int i : probes)
      {
        // Half of them go backwards, or a border of the counted region would bias a field that
        // turns.
        const Vec3 step = (i % 2 == 0 ? 1 : -1) * steps[start.owner[i]];
        end.x[i] += static_cast<float>(step.x);
        end.y[i] += static_cast<float>(step.y);
      }
      findOwners(sites, end);
      for (const int i : probes)
      {
        if (end.owner[i] != start.owner[i])
        {
          counts.perRadius[direction] += 1 / stride;
          counts.perLength[direction] += 1 / norm(steps[start.owner[i]]);
        }
      }
    }
    return counts;
  }

private:
  /// A step's share of the radius. Being the same in every direction, it favours none.
  static constexpr double stride = 0.1;

  static Vec3 radius(const Metric& g, int direction)
  {
    if (direction >= Crossings::angles)
    {
      return direction == Crossings::angles ? axesOf(g).majorAxis() : axesOf(g).minorAxis();
    }
    const double angle = pi * direction / Crossings::angles;
    const Vec3 unit{std::cos(angle), std::sin(angle)};
    return (1 / std::sqrt(g.squaredLength(unit.x, unit.y))) * unit;
  }

  CellFinder finder_;
};

} // namespace

Crossings countCrossings(const Ellipses& ellipses, const Region& region, const Cuboid& interior,
                         const Execution& execution)
{
  Crossings crossings;
  if (ellipses.empty())
  {
    return crossings;
  }
  constexpr int enough = 8192;
  const BoxTree tree(ellipses, region.domain, execution.aside());
  const std::vector<Rect> tiles = makeTiles(
      ellipses, region.domain, static_cast<int>(std::min<Index>(enough, 16 * sizeOf(ellipses))),
      execution.aside());
  const Index stride = (sizeOf(tiles) / (2 * enough)) | 1;
  std::vector<CrossingCounter::Counts> counts(tiles.size() / stride);
  execution.forRanges(sizeOf(counts), 4, [&](Index begin, Index end) {
    CrossingCounter counter(ellipses, tree);
    for (Index i = begin; i < end; ++i)
    {
      counts[i] = counter.count(tiles[i * stride], i, [&](double x, double y) {
        return interior.holds({x, y}) && region.holdsData(x, y);
      });
    }
  });

  CrossingCounter::Counts total;
  for (Index i = 0; i < sizeOf(counts); ++i)
  {
    const double weight = tiles[i * stride].halfWidth * tiles[i * stride].halfHeight;
    total.probes += weight * counts[i].probes;
    for (int direction = 0; direction < CrossingCounter::directions; ++direction)
    {
      total.perRadius[direction] += weight * counts[i].perRadius[direction];
      total.perLength[direction] += weight * counts[i].perLength[direction];
    }
  }
  const double perProbe = total.probes > 0 ? 1 / total.probes : 0;
  for (int angle = 0; angle < Crossings::angles; ++angle)
  {
    crossings.density[angle] = perProbe * total.perLength[angle];
    crossings.ratio[angle] = perProbe * total.perRadius[angle];
  }
  crossings.majorRatio = perProbe * total.perRadius[Crossings::angles];
  crossings.minorRatio = perProbe * total.perRadius[Crossings::angles + 1];
  return crossings;
}

} // namespace ft::packing
