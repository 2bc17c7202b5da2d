#include "Core/Measure/Measure.h"

#include "Core/Measure/FineCells.h"
#include "Core/Measure/Seam.h"
#include "Core/Measure/ThinLayer.h"

namespace ft
{
namespace
{

/// Sets the geometry's bounds along its axes.
void bound(const Census& census, InputGeometry& geometry)
{
  const auto [x, y, z] =
      census.spansOf([&](const Vec3& point) { return project(geometry.axes, point); });
  geometry.low = {x.low, y.low, z.low};
  geometry.high = {x.high, y.high, z.high};
}

/// Whether the points' `thickness` along a unit normal is no more than `slack` times what rounding
/// explains. `world` holds their bounds along the world's axes.
bool isThin(const Census& census, const InputGeometry& world, const Vec3& normal, double thickness,
            double slack)
{
  const double size = norm(world.high - world.low);
  // Single precision is coarse far from the origin, but only along the axes that are far.
  double rounding = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    rounding += 2e-7 * std::abs(normal[axis]) * std::max(-world.low[axis], world.high[axis]);
  }
  const auto needsDoubles = [](const Vec3& p) {
    return !(p == Vec3{toFloat(p.x), toFloat(p.y), toFloat(p.z)});
  };
  const double excess = thickness - slack * 1e-5 * size;
  return !(excess > 0) ||
         (excess <= std::min(slack * rounding, 0.02 * size) && !census.anyPoint(needsDoubles));
}

/// Bounds the points and, if they lie in a plane, turns the geometry to that plane.
void fitPlane(const Census& census, InputGeometry& geometry)
{
  bound(census, geometry);
  const int thin = geometry.thinnestAxis();
  if (isThin(census, geometry, worldAxes[thin], geometry.high[thin] - geometry.low[thin], 1))
  {
    geometry.flatAxis = thin;
    return;
  }
  const Vec3 a = census.bestPoint([&](const Vec3& p) { return norm(p - geometry.low); });
  const Vec3 b = census.bestPoint([&](const Vec3& p) { return norm(p - a); });
  const Vec3 along = normalized(b - a);
  const Vec3 c = census.bestPoint([&](const Vec3& p) { return norm(cross(along, p - a)); });
  const Vec3 normal = normalized(cross(along, c - a));
  if (normal == Vec3{})
  {
    return;
  }
  InputGeometry tilted = geometry;
  tilted.axes = planeAxes(normal, worldAxes);
  bound(census, tilted);
  if (isThin(census, geometry, normal, tilted.high.z - tilted.low.z, 10))
  {
    geometry = tilted;
    geometry.flatAxis = 2;
  }
}

/// The only axis on which all points lie at the two ends, or -1.
int axisOneCellThick(const Census& census, const InputGeometry& geometry)
{
  std::vector<int> thin;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double slack = 1e-3 * (geometry.high[axis] - geometry.low[axis]);
    const auto isInner = [&](const Vec3& point) {
      return point[axis] > geometry.low[axis] + slack && point[axis] < geometry.high[axis] - slack;
    };
    if (!census.anyPoint(isInner))
    {
      thin.push_back(axis);
    }
  }
  return thin.size() == 1 ? thin[0] : -1;
}

/// Makes a solid flat across its middle plane.
void layFlat(const Census& census, const Plane& middle, InputGeometry& geometry)
{
  geometry.flatAxis = 2;
  geometry.axes = planeAxes(middle.normal, worldAxes);
  for (int axis = 0; axis < 3; ++axis)
  {
    if (norm(cross(middle.normal, worldAxes[axis])) < 1e-4)
    {
      geometry.flatAxis = axis;
      geometry.axes = worldAxes;
    }
  }
  bound(census, geometry);
  const int across = geometry.flatAxis;
  const double half = (geometry.high[across] - geometry.low[across]) / 2;
  // Measured under the mesh's centre, where a normal that was rounded to an axis errs least.
  const Vec3 centre = combine(geometry.axes, 0.5 * (geometry.low + geometry.high));
  const double level = dot(geometry.axes[across],
                           centre - dot(middle.normal, centre - middle.origin) * middle.normal);
  geometry.low[across] = level - half;
  geometry.high[across] = level + half;
}

/// Collective: how many points have no finite position.
Index pointsWithoutPlace(const Census& census)
{
  std::atomic<Index> count{0};
  for (const Block& block : census.blocks)
  {
    census.execution.aside().forRanges(block.size(false), 65536, [&](Index begin, Index end) {
      Index own = 0;
      forPoints(*block.mesh, begin, end,
                [&](Index, const Vec3& point) { own += isFinite(point) ? 0 : 1; });
      count += own;
    });
  }
  std::vector<Index> all{count};
  census.ranks.sum(all);
  return all[0];
}

/// Counts the cells by dimension, with those that cannot be read last. The census is then about
/// the points of the cells that have the highest dimension.
std::vector<Index> choosePointsOfCells(Census& census)
{
  std::array<decltype(census.chosen), 4> used;
  for (const Block& block : census.blocks)
  {
    used[2].emplace_back(block.size(false));
    used[3].emplace_back(block.size(false));
  }
  std::vector<Index> cells =
      census.countCells(4, [&](const Block& block, int dimension, CellIds ids) {
        std::atomic<bool>* flags = used[dimension][&block - census.blocks.data()].data();
        for (const Index id : ids)
        {
          flags[id].store(true, std::memory_order_relaxed);
        }
        return dimension;
      });
  census.chosen = std::move(used[cells[3] > 0 ? 3 : 2]);
  return cells;
}

} // namespace

InputGeometry geometryOfCells(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
{
  Census census{blocks, ranks, execution};
  const std::vector<Index> cells = choosePointsOfCells(census);
  InputGeometry geometry;
  geometry.dimension = cells[3] > 0 ? 3 : cells[2] > 0 ? 2 : 0;
  geometry.unreadCells = cells.back();
  geometry.straightGrid = !ranks.any(std::any_of(
      blocks.begin(), blocks.end(), [](const Block& block) { return !block.hasStraightGrid; }));
  if (!geometry.straightGrid && pointsWithoutPlace(census) > 0)
  {
    geometry.unreadCells += census.countCells(1, [](const Block& block, int, CellIds ids) {
      const auto isPlaced = [&](Index id) { return isFinite(block.mesh->point(id)); };
      return std::all_of(ids.begin(), ids.end(), isPlaced) ? -1 : 0;
    })[0];
  }
  if (geometry.empty())
  {
    return geometry;
  }
  if (geometry.dimension == 3)
  {
    bound(census, geometry);
    geometry.flatAxis = axisOneCellThick(census, geometry);
    if (const auto middle = geometry.flatAxis < 0 ? middleOfLayer(census) : std::nullopt)
    {
      layFlat(census, *middle, geometry);
    }
  }
  else
  {
    fitPlane(census, geometry);
  }
  if (geometry.curved())
  {
    const Range radii = census.spansOf([](const Vec3& point) { return Vec3{norm(point)}; })[0];
    // Mountains and a flattened Earth stay within a percent.
    geometry.globe =
        radii.high - radii.low < 0.01 * std::min(radii.high, norm(geometry.high - geometry.low));
  }
  else if (geometry.axes == worldAxes)
  {
    findSeam(census, geometry);
  }
  setCellSize(geometry, cells[geometry.dimension]);
  if (!geometry.curved())
  {
    // Blurring by the mean cell would smear a boundary layer over many of its own.
    geometry.typicalCell = fineCellWidth(census, geometry, cells[geometry.dimension]);
  }
  return withArea(geometry);
}

InputGeometry geometryOfPoints(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
{
  const Census census{blocks, ranks, execution};
  if (const Index lost = pointsWithoutPlace(census); lost > 0)
  {
    throw Error(message(lost, " input points have NaN or infinite positions. Remove them first."));
  }
  std::vector<Index> counts(1);
  for (const Block& block : blocks)
  {
    counts[0] += block.size(false);
  }
  ranks.sum(counts);
  InputGeometry geometry;
  if (counts[0] < 3)
  {
    return geometry;
  }
  fitPlane(census, geometry);
  geometry.dimension = geometry.flatAxis < 0 ? 3 : 2;
  setCellSize(geometry, counts[0]);
  return withArea(geometry);
}

} // namespace ft
