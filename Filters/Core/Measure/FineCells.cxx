#include "Core/Measure/FineCells.h"

#include "Core/Runtime/Random.h"

#include <cstring>
#include <numeric>

namespace ft
{

double fineCellWidth(const Census& census, const InputGeometry& geometry, Index count)
{
  // A histogram of widths, from the mean cell's downwards.
  constexpr int binsPerHalving = 4;
  constexpr int bins = 40 * binsPerHalving;
  const std::uint64_t chance = UINT64_MAX / static_cast<std::uint64_t>(count / 4096 + 1);
  const Random random(0);
  const auto binOf = [&](const Block& block, int dimension, CellIds ids) -> Index {
    const Vec3 first = block.mesh->point(ids[0]);
    const double mixed = first.x + 0.618034 * first.y + 0.414214 * first.z;
    std::int64_t place = 0;
    std::memcpy(&place, &mixed, sizeof place);
    if (dimension != geometry.dimension || random.bits(place) > chance)
    {
      return -1;
    }
    Spans spans;
    for (const Index id : ids)
    {
      include(spans, project(geometry.axes, block.mesh->point(id)));
    }
    double halvings = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double share = (spans[axis].high - spans[axis].low) / geometry.cellSize;
      halvings -=
          axis == geometry.flatAxis ? 0 : std::log2(share) / (geometry.flatAxis < 0 ? 3 : 2);
    }
    return std::isfinite(halvings)
               ? std::lround(std::clamp(binsPerHalving * halvings, 0.0, bins - 1.0))
               : -1;
  };
  std::vector<Index> counts = census.countCells(bins, binOf);
  counts.resize(bins);
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
  const auto widthBelow = [&](double share) {
    const auto bin = std::lower_bound(counts.begin(), counts.end(), share * counts.back());
    return geometry.cellSize * std::exp2(-1.0 * (bin - counts.begin()) / binsPerHalving);
  };
  return 2 * widthBelow(0.5) < geometry.cellSize ? widthBelow(0.9) : geometry.cellSize;
}

} // namespace ft
