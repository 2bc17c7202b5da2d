#include "Core/Domain/Surface/Wires.h"

#include "Core/Domain/Surface/SurfaceMesh.h"
#include "Core/Domain/Surface/Triangles.h"

#include <algorithm>

namespace ft
{
namespace
{

/// Adds the point at which a line passes through a plane, if it does.
void addPassage(const Section& plane, const Vec3& a, const Vec3& b, std::vector<Vec3>& points)
{
  const double from = plane.height(a);
  const double to = plane.height(b);
  if ((from < 0) != (to < 0))
  {
    points.push_back(a + from / (from - to) * (b - a));
  }
}

/// Each pair of `ends` is a line.
Array wireArray(const char* name, const std::vector<Vec3>& ends, int vectorsEach)
{
  std::vector<double> numbers;
  for (const Vec3& end : ends)
  {
    numbers.insert(numbers.end(), {end.x, end.y, end.z});
  }
  return Array::of(name, numbers, 3 * vectorsEach);
}

} // namespace

std::shared_ptr<const SurfaceMesh> skinOf(Blocks blocks, const InputGeometry& solid, bool isBox,
                                          const Ranks& ranks, const Execution& execution)
{
  if (isBox)
  {
    ImageGeometry box{Box::ofSize(2, 2, 2), combine(solid.axes, solid.low), solid.high - solid.low,
                      solid.axes};
    if (solid.image)
    {
      // An image may be sheared.
      const Box& points = solid.image->points;
      box.origin = solid.image->toWorld(firstPoint(points));
      box.spacing = lastPoint(points) - firstPoint(points);
      box.axes = solid.image->steps();
    }
    blocks.assign(ranks.isRoot() ? 1 : 0, Block::ofImage(box, {}));
  }
  for (Block& block : blocks)
  {
    block.arrays.erase(std::remove_if(block.arrays.begin(), block.arrays.end(),
                                      [](const Array& array) { return array.name != ghostName; }),
                       block.arrays.end());
  }
  return std::make_shared<SurfaceMesh>(gatherTriangles(blocks, solid, ranks, execution), execution);
}

Array solidOutline(const SurfaceMesh& skin)
{
  // The cosines of 40 degrees, and of a bend that may be mere rounding.
  constexpr double crease = 0.766;
  constexpr double flat = 1 - 1e-6;
  std::vector<Vec3> rows;
  for (int edge = 0; edge < 3 * skin.size(); ++edge)
  {
    if (skin.twins[edge] < edge)
    {
      continue;
    }
    const Vec3 near = normalized(skin.areaVector(edge / 3));
    const Vec3 far = normalized(skin.areaVector(skin.twins[edge] / 3));
    // Cells that do not match leave two faces back to back, inside the solid.
    if (const double bend = dot(near, far); std::abs(bend) < flat)
    {
      rows.insert(rows.end(), {skin.corner(nextCorner(edge)), skin.corner(previousCorner(edge)),
                               near, bend < crease ? -1 * near : far});
    }
  }
  return wireArray(solidOutlineName, rows, 4);
}

Array sliceEdges(const SurfaceMesh& skin, const InputGeometry& solid,
                 const std::vector<Section>& slices, const Bounds& region)
{
  std::vector<Section> others = slices;
  for (std::size_t side = 0; side < 6; ++side)
  {
    if (const std::size_t axis = side / 2; region[2 * axis] < region[2 * axis + 1])
    {
      others.emplace_back(Plane{region[side] * worldAxes[axis], worldAxes[axis]}, solid);
    }
  }
  std::vector<Vec3> ends;
  for (std::size_t i = 0; i < slices.size(); ++i)
  {
    std::vector<Vec3> rim;
    for (int corner = 0; corner < 3 * skin.size(); ++corner)
    {
      addPassage(slices[i], skin.corner(corner), skin.corner(nextCorner(corner)), rim);
    }
    ends.insert(ends.end(), rim.begin(), rim.end());
    // The line in which another plane meets this one is by turns inside and outside the rim.
    for (std::size_t k = i + 1; k < others.size(); ++k)
    {
      std::vector<Vec3> passages;
      for (std::size_t end = 0; end < rim.size(); end += 2)
      {
        addPassage(others[k], rim[end], rim[end + 1], passages);
      }
      const Vec3 line = cross(slices[i].normal(), others[k].normal());
      std::sort(passages.begin(), passages.end(),
                [&](const Vec3& a, const Vec3& b) { return dot(a, line) < dot(b, line); });
      passages.resize(passages.size() / 2 * 2);
      ends.insert(ends.end(), passages.begin(), passages.end());
    }
  }

  std::vector<Vec3> kept;
  const double slack = 1e-6 * norm(solid.high - solid.low);
  for (std::size_t end = 0; end < ends.size(); end += 2)
  {
    const Vec3 step = ends[end + 1] - ends[end];
    Range part{0, norm(step) > 0 ? 1.0 : 0.0};
    for (int axis = 0; axis < 3; ++axis)
    {
      const Range limits = rangeAlong(region, axis);
      const auto [enter, leave] =
          std::minmax({(limits.low - slack - ends[end][axis]) / step[axis],
                       (limits.high + slack - ends[end][axis]) / step[axis]});
      part = {std::max(part.low, enter), std::min(part.high, leave)};
    }
    if (part.low < part.high)
    {
      kept.insert(kept.end(), {ends[end] + part.low * step, ends[end] + part.high * step});
    }
  }
  return wireArray(sliceEdgesName, kept, 2);
}

} // namespace ft
