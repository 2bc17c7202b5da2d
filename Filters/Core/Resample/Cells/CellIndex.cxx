#include "Core/Resample/Cells/CellIndex.h"

namespace ft
{
namespace
{

/// A grid whose lines have about as many points between each two, so that a mesh that is fine in
/// one place has small buckets there.
class BucketGrid
{
public:
  BucketGrid(const Mesh& mesh, Index most)
  {
    std::array<std::vector<double>, 3> samples;
    for (Index id = 0; id < mesh.pointCount(); id += (mesh.pointCount() / 2048) | 1)
    {
      const Vec3 point = mesh.point(id);
      for (int axis = 0; axis < 3 && isFinite(point); ++axis)
      {
        samples[axis].push_back(point[axis]);
      }
    }
    std::array<double, 3> widths{};
    for (int axis = 0; axis < 3 && !samples[axis].empty(); ++axis)
    {
      std::sort(samples[axis].begin(), samples[axis].end());
      widths[axis] = samples[axis].back() - samples[axis].front();
    }
    while (2 * count() <= most && *std::max_element(widths.begin(), widths.end()) > 0)
    {
      const auto axis = std::max_element(widths.begin(), widths.end()) - widths.begin();
      widths[axis] /= 2;
      sizes_[axis] *= 2;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      for (std::size_t i = 0; i < sizes_[axis] && !samples[axis].empty(); ++i)
      {
        lines_[axis].push_back(samples[axis][i * samples[axis].size() / sizes_[axis]]);
      }
    }
  }

  Index count() const { return static_cast<Index>(sizes_[0] * sizes_[1] * sizes_[2]); }

  std::uint16_t bucketOf(const Vec3& point) const
  {
    std::size_t bucket = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      // Bisection without branches.
      std::size_t line = 0;
      for (std::size_t step = sizes_[axis] / 2; step > 0; step /= 2)
      {
        line += lines_[axis][line + step] <= point[axis] ? step : 0;
      }
      bucket = bucket * sizes_[axis] + line;
    }
    return static_cast<std::uint16_t>(bucket);
  }

private:
  /// Powers of two.
  std::array<std::size_t, 3> sizes_{1, 1, 1};
  std::array<std::vector<double>, 3> lines_;
};

} // namespace

void CellIndex::build(const Block& block, const Execution& execution)
{
  const Mesh& mesh = *block.mesh;
  const BucketGrid grid(mesh, std::min<Index>(mesh.cellCount() / 32, 1 << 16));
  std::vector<std::uint16_t> ofPoints(mesh.pointCount());
  execution.forRanges(mesh.pointCount(), cellsPerRun, [&](Index begin, Index end) {
    for (Index id = begin; id < end; ++id)
    {
      ofPoints[id] = grid.bucketOf(mesh.point(id));
    }
  });

  // A cell goes to the bucket of its first point, and widens that bucket's bounds.
  std::vector<std::uint16_t> buckets(mesh.cellCount());
  std::vector<std::vector<Spans>> parts(execution.workers());
  execution.forEachWith(parts, cellRuns(block), [&](Index run, std::vector<Spans>& bounds) {
    bounds.resize(grid.count());
    const std::unique_ptr<CellReader> cells = mesh.cellReader();
    std::vector<Vec3> positions;
    const Index end = std::min(mesh.cellCount(), (run + 1) * cellsPerRun);
    for (Index cell = run * cellsPerRun; cell < end; ++cell)
    {
      if (cells->dimension(cell) >= 2)
      {
        const PointIds& ids = cells->points(cell);
        mesh.points({ids.data(), ids.size()}, positions);
        buckets[cell] = ids.empty() ? 0 : ofPoints[ids[0]];
        include(bounds[buckets[cell]], boundsOf(positions.data(), positions.size()));
      }
    }
  });
  bounds_.assign(grid.count(), {});
  for (const std::vector<Spans>& part : parts)
  {
    for (std::size_t i = 0; i < part.size(); ++i)
    {
      include(bounds_[i], part[i]);
    }
  }
  buckets_ = std::move(buckets);
}

CellIndex::Choice CellIndex::choose(const Block& block, const Execution& execution,
                                    const std::function<bool(const Spans&)>& mayHold)
{
  if (static_cast<Index>(buckets_.size()) != block.size(true))
  {
    build(block, execution);
  }
  Choice choice{buckets_.data()};
  for (const Spans& bounds : bounds_)
  {
    const auto extent = [&](int axis) { return bounds[axis].high - bounds[axis].low; };
    // A point at infinity spoils the bounds, but not the bucket's other cells.
    choice.picked.push_back(!bounds[0].empty() &&
                            (!std::isfinite(extent(0) + extent(1) + extent(2)) || mayHold(bounds)));
  }
  return choice;
}

} // namespace ft
