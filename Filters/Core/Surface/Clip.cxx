#include "Core/Surface/Clip.h"

#include "Core/Geometry/Outline.h"

namespace ft
{
namespace
{

/// A point of a triangle, by the weights of its corners.
struct Blend
{
  std::array<Index, 3> ids;
  Vec3 weights;
};

/// Whole numbers come from the heaviest corner.
Array blended(const Array& array, const std::vector<Blend>& blends, const Execution& execution)
{
  const auto heaviest = [&](Index i) {
    const auto& [ids, weights] = blends[i];
    return ids[weights.x >= std::max(weights.y, weights.z) ? 0 : weights.y >= weights.z ? 1 : 2];
  };
  Array result = array.take(static_cast<Index>(blends.size()), heaviest, execution);
  forNumberType(array.type, [&](auto zero) {
    for (Index i = 0; i < result.tuples * array.components && !array.isIntegral(); ++i)
    {
      const Blend& blend = blends[i / array.components];
      double sum = 0;
      for (int corner = 0; corner < 3 && dot(blend.weights, blend.weights) < 1; ++corner)
      {
        sum += blend.weights[corner] > 0
                   ? blend.weights[corner] *
                         array.at(blend.ids[corner], static_cast<int>(i % array.components))
                   : 0;
        result.values<decltype(zero)>()[i] = static_cast<decltype(zero)>(sum);
      }
    }
  });
  return result;
}

} // namespace

Output clipTriangles(const Block& triangles, const Bounds& bounds, const Execution& execution)
{
  std::vector<Blend> blends;
  std::vector<Vec3> points;
  std::vector<Index> corners, cells, kept(triangles.size(false), -1), nodes;
  std::vector<Vec3> outline;
  const std::unique_ptr<CellReader> reader = triangles.mesh->cellReader();
  for (Index cell = 0; cell < triangles.size(true); ++cell)
  {
    if (cell % cellsPerRun == 0)
    {
      execution.checkpoint(1.0 * cell / triangles.size(true));
    }
    const PointIds& ids = reader->points(cell);
    const Axes world{triangles.mesh->point(ids[0]), triangles.mesh->point(ids[1]),
                     triangles.mesh->point(ids[2])};
    // As weights of the corners.
    outline.assign(worldAxes.begin(), worldAxes.end());
    cutOutline(outline, bounds, [&](const Vec3& weights) { return combine(world, weights); });
    nodes.clear();
    for (const Vec3& weights : outline)
    {
      Index fresh = -1;
      const auto own = std::find(worldAxes.begin(), worldAxes.end(), weights) - worldAxes.begin();
      Index& node = own < 3 ? kept[ids[own]] : fresh;
      if (node < 0)
      {
        node = static_cast<Index>(points.size());
        points.push_back(combine(world, weights));
        blends.push_back({{ids[0], ids[1], ids[2]}, weights});
      }
      nodes.push_back(node);
    }
    for (std::size_t i = 2; i < nodes.size(); ++i)
    {
      corners.insert(corners.end(), {nodes[0], nodes[i - 1], nodes[i]});
      cells.push_back(cell);
    }
  }
  Output output;
  output.points = Array::of("Points", points);
  output.setTriangles(Array::of("", corners));
  for (const Array& array : triangles.arrays)
  {
    output.arrays.push_back(array.onCells ? array.take(cells)
                                          : blended(array, blends, execution.stage(1, 1)));
  }
  return output;
}

} // namespace ft
