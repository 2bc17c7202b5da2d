#include "Core/Techniques/Packing/Quality/Quality.h"

#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Relaxation/Voronoi.h"
#include "Core/Techniques/Packing/Search/Overlaps.h"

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

bool isWhole(const Region& region, const Rect& patch)
{
  Probes probes;
  spreadProbes(patch, probes);
  for (int i = 0; i < Probes::count; ++i)
  {
    if (!region.holdsData(patch.x + probes.x[i], patch.y + probes.y[i]))
    {
      return false;
    }
  }
  return true;
}

/// Up to a dozen equal patches without holes, spread over the interior.
std::vector<Rect> choosePatches(const Region& region, const Rect& interior, Index samples)
{
  constexpr double samplesPerPatch = 1600;
  constexpr Index most = 12;
  const double area = 4 * interior.halfWidth * interior.halfHeight;
  double side = std::sqrt(area * std::min(1.0, samplesPerPatch / static_cast<double>(samples)));
  std::vector<Rect> patches;
  for (int attempt = 0; attempt < 6 && patches.empty(); ++attempt, side *= 0.7)
  {
    const auto along = [&](double half) {
      return std::clamp<Index>(std::lround(2 * half / side), 1, 256);
    };
    const Index columns = along(interior.halfWidth);
    const Index rows = along(interior.halfHeight);
    const double halfWidth = interior.halfWidth / static_cast<double>(columns);
    const double halfHeight = interior.halfHeight / static_cast<double>(rows);
    for (Index i = 0; i < columns * rows; ++i)
    {
      const Index row = i / columns;
      const Rect patch{
          interior.x + static_cast<double>(2 * (i % columns) + 1 - columns) * halfWidth,
          interior.y + static_cast<double>(2 * row + 1 - rows) * halfHeight, halfWidth, halfHeight};
      if (isWhole(region, patch))
      {
        patches.push_back(patch);
      }
    }
  }
  std::vector<Rect> chosen;
  for (Index i = 0, count = std::min(most, sizeOf(patches)); i < count; ++i)
  {
    chosen.push_back(patches[(2 * i + 1) * sizeOf(patches) / (2 * count)]);
  }
  return chosen.empty() ? std::vector<Rect>{interior} : chosen;
}

/// The matrix of determinant 1 under which the mean sample's spectrum is round.
Metric meanSpread(const Ellipses& ellipses)
{
  Vec3 sum;
  for (const Ellipse& e : ellipses)
  {
    sum = sum + e.area() * Vec3{e.g.yy, e.g.xx, -e.g.xy};
  }
  sum = (1 / std::sqrt(sum.x * sum.y - sum.z * sum.z)) * sum;
  return {static_cast<float>(sum.x), static_cast<float>(sum.y), static_cast<float>(sum.z)};
}

} // namespace

Rect Region::interior(const Ellipses& ellipses) const
{
  Vec3 extent;
  for (const Ellipse& e : ellipses)
  {
    extent = extent + (1 / static_cast<double>(ellipses.size())) * Vec3{e.halfWidth, e.halfHeight};
  }
  const auto half = [&](int axis) {
    return domain.size[axis] / 2 -
           (domain.periodic[axis] ? 0 : std::min(4 * extent[axis], domain.size[axis] / 4));
  };
  return {domain.size[0] / 2, domain.size[1] / 2, half(0), half(1)};
}

bool Region::holdsData(double x, double y) const
{
  const auto nearest = [&](int axis, double value) {
    return static_cast<int>(std::lround(std::clamp(value, 0.0, values.box().end[axis] - 1.0)));
  };
  return !std::isnan(values(nearest(0, x), nearest(1, y)));
}

double meanIn(const Region& region, const Rect& rect)
{
  double sum = 0;
  double count = 0;
  Execution::serial().forPixels(region.values.box(), [&](int x, int y, int) {
    if (const float value = region.values(x, y);
        !std::isnan(value) && rect.holds({1.0 * x, 1.0 * y}))
    {
      sum += value;
      ++count;
    }
  });
  return count > 0 ? sum / count : 0;
}

Index countOverlaps(const Ellipses& ellipses, const Domain& domain, const Execution& execution)
{
  const BoxTree tree(ellipses, domain, execution.aside());
  Index count = 0;
  for (const std::vector<Pair>& batch : overlappingPairs(ellipses, tree, 1, execution))
  {
    count += sizeOf(batch);
  }
  return count;
}

Crossings countCrossings(const Ellipses& ellipses, const Region& region, const Execution& execution)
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
  const Rect interior = region.interior(ellipses);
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

Spectrum powerSpectrum(const Ellipses& ellipses, const Region& region, const Execution& execution)
{
  if (ellipses.empty())
  {
    return spectrumOf({}, {1, 1}, {}, execution);
  }
  const std::vector<Rect> patches =
      choosePatches(region, region.interior(ellipses), sizeOf(ellipses));
  const Vec3 step{0.5 / patches[0].halfWidth, 0.5 / patches[0].halfHeight};
  std::vector<std::vector<Vec3>> centres;
  for (const Rect& patch : patches)
  {
    std::vector<Vec3>& points = centres.emplace_back();
    for (const Ellipse& e : ellipses)
    {
      if (patch.holds({e.x, e.y}))
      {
        points.push_back({(e.x - patch.x) * step.x, (e.y - patch.y) * step.y});
      }
    }
  }
  return spectrumOf(centres, step, meanSpread(ellipses), execution);
}

} // namespace ft::packing
