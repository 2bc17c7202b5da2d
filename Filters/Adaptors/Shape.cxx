#include "Adaptors/Shape.h"

#include "Adaptors/Cells.h"
#include "Adaptors/Ranks.h"
#include "Core/Field/Error.h"

#include <vtkPointSet.h>

#include <atomic>
#include <tuple>

namespace ft
{
namespace
{

/// The points that decide a shape, on all ranks.
class Cloud
{
public:
  /// Bit d of an entry says that a cell of dimension d uses the point. An empty list takes every
  /// point.
  using Uses = std::vector<std::atomic<unsigned char>>;

  Cloud(const Blocks& blocks, const Ranks& ranks)
    : blocks_(blocks), ranks_(ranks), uses(blocks.size())
  {
  }

  template <class Visit> void forEach(const Visit& visit) const
  {
    for (std::size_t b = 0; b < blocks_.size(); ++b)
    {
      const vtkIdType count = blocks_[b].data->GetNumberOfPoints();
      for (vtkIdType id = 0; id < count; ++id)
      {
        if (uses[b].empty() || (uses[b][id].load(std::memory_order_relaxed) >> dimension & 1) != 0)
        {
          const Vec3 point = pointOf(blocks_[b].data, id);
          if (isFinite(point))
          {
            visit(point);
          }
        }
      }
    }
  }

  /// Sets the shape's bounds along its axes.
  void bound(Shape& shape) const
  {
    std::array<Range, 3> ranges;
    forEach([&](const Vec3& point) {
      const Vec3 along = project(shape.axes, point);
      for (int axis = 0; axis < 3; ++axis)
      {
        ranges[axis].include({along[axis], along[axis]});
      }
    });
    for (int axis = 0; axis < 3; ++axis)
    {
      const Range range = ranks_.combine(ranges[axis]);
      shape.low[axis] = range.low;
      shape.high[axis] = range.high;
    }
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
  const Blocks& blocks_;
  const Ranks& ranks_;

public:
  std::vector<Uses> uses;
  int dimension = 0;
};

/// How far from a plane single-precision coordinates may stray.
double flatTolerance(const Shape& shape)
{
  return 1e-5 * norm(shape.high - shape.low) + 2e-7 * std::max(norm(shape.low), norm(shape.high));
}

/// Bounds a cloud and, if it lies in a plane, turns the shape to that plane.
void fitPlane(const Cloud& cloud, Shape& shape)
{
  cloud.bound(shape);
  const int thin = shape.thinnestAxis();
  if (!(shape.high[thin] - shape.low[thin] > flatTolerance(shape)))
  {
    shape.flatAxis = thin;
    return;
  }
  const Vec3 a = cloud.best([&](const Vec3& p) { return norm(p - shape.low); });
  const Vec3 b = cloud.best([&](const Vec3& p) { return norm(p - a); });
  const Vec3 along = normalized(b - a);
  const Vec3 c = cloud.best([&](const Vec3& p) { return norm(cross(along, p - a)); });
  const Vec3 normal = normalized(cross(along, c - a));
  if (normal == Vec3{})
  {
    return;
  }
  Shape tilted = shape;
  tilted.axes = planeAxes(normal, worldAxes);
  cloud.bound(tilted);
  if (tilted.high.z - tilted.low.z <= 10 * flatTolerance(shape))
  {
    shape = tilted;
    shape.flatAxis = 2;
  }
}

/// The only axis on which all points lie at the two ends, or -1.
int axisOneCellThick(const Cloud& cloud, const Shape& shape, const Ranks& ranks)
{
  std::vector<Index> inner(3);
  cloud.forEach([&](const Vec3& point) {
    for (int axis = 0; axis < 3; ++axis)
    {
      const double slack = 1e-3 * (shape.high[axis] - shape.low[axis]);
      inner[axis] +=
          point[axis] > shape.low[axis] + slack && point[axis] < shape.high[axis] - slack ? 1 : 0;
    }
  });
  ranks.sum(inner);
  return std::count(inner.begin(), inner.end(), 0) == 1
             ? static_cast<int>(std::find(inner.begin(), inner.end(), 0) - inner.begin())
             : -1;
}

/// A few cells that span most of the x range, among many that do not, close a longitude seam.
void findSeam(const Blocks& blocks, const Ranks& ranks, Index cells, Shape& shape,
              const Execution& execution)
{
  const double width = shape.high.x - shape.low.x;
  const double period = width > 330 && width < 360.5         ? 360
                        : width > 6 && width < 2 * pi + 1e-3 ? 2 * pi
                                                             : 0;
  const double span = period == 360 ? 180 : 0.9 * width;
  std::atomic<Index> wrapping{0};
  for (const Block& block : blocks)
  {
    if (!vtkPointSet::SafeDownCast(block.data))
    {
      continue;
    }
    forSolidCells(block.data, execution, [&](Index, Index, int dimension, vtkIdList& points) {
      Range range;
      for (const vtkIdType id : points)
      {
        const double x = pointOf(block.data, id).x;
        range.include({x, x});
      }
      if (dimension == shape.dimension && range.high - range.low > span)
      {
        ++wrapping;
      }
    });
  }
  std::vector<Index> total{wrapping};
  ranks.sum(total);
  if (total[0] > 0 && total[0] * 20 < cells)
  {
    shape.seamSpan = span;
    shape.seamPeriod = period;
  }
}

double meanCellSize(const Shape& shape, Index cells)
{
  double size = 1;
  const int dimension = shape.flatAxis < 0 ? 3 : 2;
  for (int axis = 0; axis < 3; ++axis)
  {
    size *=
        axis == shape.flatAxis ? 1 : std::pow(shape.high[axis] - shape.low[axis], 1.0 / dimension);
  }
  return size / std::pow(static_cast<double>(std::max<Index>(cells, 1)), 1.0 / dimension);
}

/// Nothing, if the shape has no extent in two directions.
Shape withArea(const Shape& shape)
{
  const Vec3 size = shape.high - shape.low;
  const int spanned = (size.x > 0 ? 1 : 0) + (size.y > 0 ? 1 : 0) + (size.z > 0 ? 1 : 0);
  return spanned >= 2 && std::isfinite(norm(size)) && norm(size) > 0 ? shape : Shape{};
}

} // namespace

int Shape::thinnestAxis() const
{
  const Vec3 size = high - low;
  return size.z <= size.x && size.z <= size.y ? 2 : size.y <= size.x ? 1 : 0;
}

Axes planeAxes(const Vec3& normal, const Axes& near)
{
  const Vec3 first = std::abs(dot(normal, near[0])) < 0.9 ? near[0] : near[1];
  const Vec3 u = normalized(first - dot(first, normal) * normal);
  Vec3 v = cross(normal, u);
  const Vec3 lean = project(near, v);
  v = (std::abs(lean.z) > std::abs(lean.y) ? lean.z : lean.y) < 0 ? -1 * v : v;
  return {u, v, cross(u, v)};
}

Shape shapeOfImage(const ImageGeometry& geometry)
{
  const Axes dual = dualAxes(geometry.steps());
  if (!isFinite(dual[0] + dual[1] + dual[2] + geometry.origin))
  {
    throw Error("The image's origin, spacing or direction is degenerate. Give it finite values and "
                "a nonzero spacing.");
  }
  Shape shape;
  shape.image = geometry;
  const Vec3 u = normalized(geometry.axes[0]);
  const Vec3 w = normalized(cross(u, geometry.axes[1]));
  const auto isWorldAxis = [](const Vec3& a) {
    return std::abs(a.x) + std::abs(a.y) + std::abs(a.z) < 1 + 1e-12;
  };
  shape.axes = isWorldAxis(u) && isWorldAxis(w) ? worldAxes : Axes{u, cross(w, u), w};

  for (int axis = 0; axis < 3; ++axis)
  {
    Range range;
    for (int i = 0; i < 8; ++i)
    {
      const double along =
          dot(shape.axes[axis],
              geometry.toWorld(corner(firstPoint(geometry.points), lastPoint(geometry.points), i)));
      range.include({along, along});
    }
    shape.low[axis] = range.low;
    shape.high[axis] = range.high;
  }

  std::array<int, 3> order{2, 1, 0};
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return geometry.points.size(a) < geometry.points.size(b); });
  const int fewest = geometry.points.size(order[0]);
  const int next = geometry.points.size(order[1]);
  if (next < 2)
  {
    return {};
  }
  shape.dimension = fewest == 1 ? 2 : 3;
  if (fewest == 1 || (fewest == 2 && next > 2))
  {
    const Vec3 across = project(shape.axes, normalized(dual[order[0]]));
    shape.flatAxis = std::abs(across.x) > 0.7 ? 0 : std::abs(across.y) > 0.7 ? 1 : 2;
  }
  shape.cellSize = meanCellSize(shape, Index{std::max(1, fewest - 1)} * (next - 1) *
                                           (geometry.points.size(order[2]) - 1));
  return withArea(shape);
}

Shape shapeOfCells(const Blocks& blocks, const Ranks& ranks, const Execution& execution)
{
  Cloud cloud(blocks, ranks);
  std::vector<Index> cells(4);
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    vtkDataSet* data = blocks[b].data;
    Cloud::Uses& uses = cloud.uses[b] = Cloud::Uses(data->GetNumberOfPoints());
    std::vector<std::array<Index, 16>> counts(
        cellRuns(data)); // padded, as threads write side by side
    forSolidCells(data, execution, [&](Index run, Index, int dimension, vtkIdList& points) {
      ++counts[run][dimension];
      for (const vtkIdType id : points)
      {
        if ((uses[id].load(std::memory_order_relaxed) >> dimension & 1) == 0)
        {
          uses[id] |= 1 << dimension;
        }
      }
    });
    for (const auto& count : counts)
    {
      std::transform(cells.begin(), cells.end(), count.begin(), cells.begin(), std::plus<>());
    }
  }
  ranks.sum(cells);

  Shape shape;
  shape.dimension = cloud.dimension = cells[3] > 0 ? 3 : cells[2] > 0 ? 2 : 0;
  if (shape.empty())
  {
    return shape;
  }
  if (shape.dimension == 3)
  {
    cloud.bound(shape);
    shape.flatAxis = axisOneCellThick(cloud, shape, ranks);
  }
  else
  {
    fitPlane(cloud, shape);
  }
  if (shape.dimension == 2 && shape.flatAxis < 0)
  {
    throw Error("The input is a curved surface, and textures are flat or solid. Apply this filter "
                "to a Slice or to the volume; "
                "for a map, read it without spherical coordinates.");
  }
  if (shape.axes == worldAxes)
  {
    findSeam(blocks, ranks, cells[shape.dimension], shape, execution);
  }
  shape.cellSize = meanCellSize(shape, cells[shape.dimension]);
  return withArea(shape);
}

Shape shapeOfPoints(const Blocks& blocks, const Ranks& ranks)
{
  const Cloud cloud(blocks, ranks);
  std::vector<Index> counts(2);
  cloud.forEach([&](const Vec3&) { ++counts[0]; });
  for (const Block& block : blocks)
  {
    counts[1] += block.data->GetNumberOfPoints();
  }
  ranks.sum(counts);
  if (counts[0] < counts[1])
  {
    throw Error(message(counts[1] - counts[0],
                        " input points have NaN or infinite positions. Remove them first."));
  }
  Shape shape;
  if (counts[0] < 3)
  {
    return shape;
  }
  fitPlane(cloud, shape);
  shape.dimension = shape.flatAxis < 0 ? 3 : 2;
  shape.cellSize = meanCellSize(shape, counts[0]);
  return withArea(shape);
}

} // namespace ft
