#include "Core/Measure/Measure.h"

#include "Core/Geometry/Spans.h"
#include "Core/Measure/FineCells.h"
#include "Core/Measure/Seam.h"
#include "Core/Measure/ThinLayer.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <atomic>
#include <tuple>

namespace ft
{
namespace
{

/// The points that decide a geometry, on all ranks.
class Cloud
{
public:
  /// Whether a flat cell uses each point, and whether a solid one does. An empty list takes every
  /// point.
  using Uses = std::vector<std::array<std::atomic<bool>, 2>>;

  Cloud(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
    : blocks_(blocks), ranks_(ranks), execution_(execution), uses(blocks.size())
  {
  }

  template <class Visit> void forEach(const Visit& visit) const
  {
    for (std::size_t b = 0; b < blocks_.size(); ++b)
    {
      for (Index run = 0; run < runsIn(b); ++run)
      {
        execution_.checkpoint(0);
        forRun(b, run, visit);
      }
    }
  }

  /// Sets the geometry's bounds along its axes.
  void bound(InputGeometry& geometry) const
  {
    Spans ranges;
    for (std::size_t b = 0; b < blocks_.size(); ++b)
    {
      std::vector<Spans> parts(runsIn(b));
      execution_.aside().forEach(runsIn(b), [&](Index run) {
        Spans part;
        forRun(b, run, [&](const Vec3& point) { include(part, project(geometry.axes, point)); });
        parts[run] = part;
      });
      for (const Spans& part : parts)
      {
        include(ranges, part);
      }
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      const Range range = ranks_.combine(ranges[axis]);
      geometry.low[axis] = range.low;
      geometry.high[axis] = range.high;
    }
  }

  /// Whether a float can hold every coordinate.
  bool isSinglePrecision() const
  {
    bool finer = false;
    forEach([&](const Vec3& p) {
      finer |= !(p == Vec3{toFloat(p.x), toFloat(p.y), toFloat(p.z)});
    });
    return !ranks_.any(finer);
  }

  /// The point with the highest score. Position breaks ties, so that order does not matter.
  template <class Score> Vec3 best(const Score& score) const
  {
    std::tuple<double, double, double, double> top{-1, 0, 0, 0};
    forEach([&](const Vec3& p) { top = std::max(top, {score(p), p.x, p.y, p.z}); });
    const auto all = ranks_.allGather(
        std::vector{std::get<0>(top), std::get<1>(top), std::get<2>(top), std::get<3>(top)});
    for (std::size_t i = 0; i < all.size(); i += 4)
    {
      top = std::max(top, {all[i], all[i + 1], all[i + 2], all[i + 3]});
    }
    return {std::get<1>(top), std::get<2>(top), std::get<3>(top)};
  }

private:
  static constexpr Index pointsPerRun = 65536;

  Index runsIn(std::size_t b) const
  {
    return (blocks_[b].size(false) + pointsPerRun - 1) / pointsPerRun;
  }

  template <class Visit> void forRun(std::size_t b, Index run, const Visit& visit) const
  {
    const Index end = std::min(blocks_[b].size(false), (run + 1) * pointsPerRun);
    const auto* flags = uses[b].empty() ? nullptr : uses[b].data();
    forPoints(*blocks_[b].mesh, run * pointsPerRun, end,
              [&, kind = dimension - 2](Index id, const Vec3& point) {
                if ((!flags || flags[id][kind].load(std::memory_order_relaxed)) && isFinite(point))
                {
                  visit(point);
                }
              });
  }

  const Blocks& blocks_;
  const Ranks& ranks_;
  const Execution& execution_;

public:
  std::vector<Uses> uses;
  int dimension = 0;
};

/// Whether a cloud's `thickness` along a unit normal is no more than `slack` times what rounding
/// explains. `world` holds its bounds along the world's axes.
bool isThin(const Cloud& cloud, const InputGeometry& world, const Vec3& normal, double thickness,
            double slack)
{
  const double size = norm(world.high - world.low);
  // Single precision is coarse far from the origin, but only along the axes that are far.
  double rounding = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    rounding += 2e-7 * std::abs(normal[axis]) * std::max(-world.low[axis], world.high[axis]);
  }
  const double excess = thickness - slack * 1e-5 * size;
  return !(excess > 0) ||
         (excess <= std::min(slack * rounding, 0.02 * size) && cloud.isSinglePrecision());
}

/// Bounds a cloud and, if it lies in a plane, turns the geometry to that plane.
void fitPlane(const Cloud& cloud, InputGeometry& geometry)
{
  cloud.bound(geometry);
  const int thin = geometry.thinnestAxis();
  if (isThin(cloud, geometry, worldAxes[thin], geometry.high[thin] - geometry.low[thin], 1))
  {
    geometry.flatAxis = thin;
    return;
  }
  const Vec3 a = cloud.best([&](const Vec3& p) { return norm(p - geometry.low); });
  const Vec3 b = cloud.best([&](const Vec3& p) { return norm(p - a); });
  const Vec3 along = normalized(b - a);
  const Vec3 c = cloud.best([&](const Vec3& p) { return norm(cross(along, p - a)); });
  const Vec3 normal = normalized(cross(along, c - a));
  if (normal == Vec3{})
  {
    return;
  }
  InputGeometry tilted = geometry;
  tilted.axes = planeAxes(normal, worldAxes);
  cloud.bound(tilted);
  if (isThin(cloud, geometry, normal, tilted.high.z - tilted.low.z, 10))
  {
    geometry = tilted;
    geometry.flatAxis = 2;
  }
}

/// The only axis on which all points lie at the two ends, or -1.
int axisOneCellThick(const Cloud& cloud, const InputGeometry& geometry, const Ranks& ranks)
{
  std::vector<Index> inner(3);
  cloud.forEach([&](const Vec3& point) {
    for (int axis = 0; axis < 3; ++axis)
    {
      const double slack = 1e-3 * (geometry.high[axis] - geometry.low[axis]);
      inner[axis] +=
          point[axis] > geometry.low[axis] + slack && point[axis] < geometry.high[axis] - slack ? 1
                                                                                                : 0;
    }
  });
  ranks.sum(inner);
  return std::count(inner.begin(), inner.end(), 0) == 1
             ? static_cast<int>(std::find(inner.begin(), inner.end(), 0) - inner.begin())
             : -1;
}

/// Makes a solid flat across its middle plane.
void layFlat(const Cloud& cloud, const Plane& middle, InputGeometry& geometry)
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
  cloud.bound(geometry);
  const int across = geometry.flatAxis;
  const double half = (geometry.high[across] - geometry.low[across]) / 2;
  // Measured under the mesh's centre, where a normal that was rounded to an axis errs least.
  const Vec3 centre = combine(geometry.axes, 0.5 * (geometry.low + geometry.high));
  const double level = dot(geometry.axes[across],
                           centre - dot(middle.normal, centre - middle.origin) * middle.normal);
  geometry.low[across] = level - half;
  geometry.high[across] = level + half;
}

Index cellsWithoutPlace(const Blocks& blocks, const Execution& execution)
{
  std::atomic<Index> count{0};
  for (const Block& block : blocks)
  {
    const auto isLost = [&](Index id) { return !isFinite(block.mesh->point(id)); };
    std::atomic<bool> anyLost{false};
    execution.forRanges(block.hasStraightGrid ? 0 : block.size(false), 65536,
                        [&](Index begin, Index end) {
                          forPoints(*block.mesh, begin, end, [&](Index, const Vec3& point) {
                            if (!isFinite(point))
                            {
                              anyLost = true;
                            }
                          });
                        });
    if (anyLost)
    {
      forSolidCells(block, execution, [&](Index, Index, int, CellIds points) {
        count += std::any_of(points.begin(), points.end(), isLost) ? 1 : 0;
      });
    }
  }
  return count;
}

} // namespace

InputGeometry geometryOfCells(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
{
  Cloud cloud(blocks, ranks, execution);
  // By dimension. Those that cannot be read count as having none.
  std::vector<Index> cells{cellsWithoutPlace(blocks, execution), 0, 0, 0};
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    const Block& block = blocks[b];
    Cloud::Uses& uses = cloud.uses[b] = Cloud::Uses(block.mesh->pointCount());
    // Padded to a cache line, because threads write side by side.
    std::vector<std::array<Index, 16>> counts(cellRuns(block));
    cells[0] +=
        forSolidCells(block, execution,
                      [&, flags = uses.data()](Index run, Index, int dimension, CellIds points) {
                        ++counts[run][dimension];
                        for (const Index id : points)
                        {
                          flags[id][dimension - 2].store(true, std::memory_order_relaxed);
                        }
                      });
    for (const auto& count : counts)
    {
      std::transform(cells.begin(), cells.end(), count.begin(), cells.begin(), std::plus<>());
    }
  }
  ranks.sum(cells);

  InputGeometry geometry;
  geometry.unreadCells = cells[0];
  geometry.dimension = cloud.dimension = cells[3] > 0 ? 3 : cells[2] > 0 ? 2 : 0;
  if (geometry.empty())
  {
    return geometry;
  }
  if (geometry.dimension == 3)
  {
    cloud.bound(geometry);
    geometry.flatAxis = axisOneCellThick(cloud, geometry, ranks);
    const auto forCloud = [&](const PointVisit& visit) { cloud.forEach(visit); };
    if (const auto middle = geometry.flatAxis < 0
                                ? middleOfLayer(blocks, forCloud, ranks, execution)
                                : std::nullopt)
    {
      layFlat(cloud, *middle, geometry);
    }
  }
  else
  {
    fitPlane(cloud, geometry);
  }
  if (geometry.curved())
  {
    Range radii;
    cloud.forEach([&](const Vec3& point) { radii.include({norm(point), norm(point)}); });
    radii = ranks.combine(radii);
    // Mountains and a flattened Earth stay within a percent.
    geometry.globe =
        radii.high - radii.low < 0.01 * std::min(radii.high, norm(geometry.high - geometry.low));
  }
  else if (geometry.axes == worldAxes)
  {
    findSeam(blocks, ranks, geometry, execution);
  }
  setCellSize(geometry, cells[geometry.dimension]);
  if (!geometry.curved())
  {
    // Blurring by the mean cell would smear a boundary layer over many of its own.
    geometry.typicalCell =
        fineCellWidth(blocks, geometry, cells[geometry.dimension], ranks, execution);
  }
  return withArea(geometry);
}

InputGeometry geometryOfPoints(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
{
  const Cloud cloud(blocks, ranks, execution);
  std::vector<Index> counts(2);
  cloud.forEach([&](const Vec3&) { ++counts[0]; });
  for (const Block& block : blocks)
  {
    counts[1] += block.mesh->pointCount();
  }
  ranks.sum(counts);
  if (counts[0] < counts[1])
  {
    throw Error(message(counts[1] - counts[0],
                        " input points have NaN or infinite positions. Remove them first."));
  }
  InputGeometry geometry;
  if (counts[0] < 3)
  {
    return geometry;
  }
  fitPlane(cloud, geometry);
  geometry.dimension = geometry.flatAxis < 0 ? 3 : 2;
  setCellSize(geometry, counts[0]);
  return withArea(geometry);
}

} // namespace ft
