#include "Core/Domain/Surface/Clip.h"

#include "Core/Domain/Outline.h"
#include "Core/Interpret/FillValues.h"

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

/// An array's values at such points. Integers may be labels, so they come from the heaviest corner.
/// So does a value beside a hole.
Array blended(const Array& array, const std::vector<Blend>& blends, double fillValue,
              const Execution& execution)
{
  const auto heaviest = [&](Index i) {
    const auto& [ids, weights] = blends[i];
    return ids[weights.x >= std::max(weights.y, weights.z) ? 0 : weights.y >= weights.z ? 1 : 2];
  };
  Array result = array.take(static_cast<Index>(blends.size()), heaviest, execution);
  if (array.isIntegral())
  {
    return result;
  }
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    for (Index i = 0; i < result.tuples; ++i)
    {
      const Blend& blend = blends[i];
      const bool isCorner = !(dot(blend.weights, blend.weights) < 1);
      for (int c = 0; c < array.components && !isCorner; ++c)
      {
        double sum = 0;
        for (int corner = 0; corner < 3; ++corner)
        {
          const double weight = blend.weights[corner];
          const double value = array.at(blend.ids[corner], c);
          const bool isFill = isCustomaryFill(value) || toFloat(value) == toFloat(fillValue);
          sum += weight > 0 ? weight * (isFill ? NAN : value) : 0;
        }
        T& own = result.values<T>()[i * array.components + c];
        own = std::isnan(sum) ? own : static_cast<T>(sum);
      }
    }
  });
  return result;
}

} // namespace

Output clipTriangles(const Block& triangles, const Bounds& bounds, double fillValue,
                     const Execution& execution)
{
  const auto cut = [&](const Axes& world, TrianglePieces& pieces) {
    cutOutline(pieces.points, bounds, [&](const Vec3& weights) { return combine(world, weights); });
    pieces.fillOutline();
  };
  return cutTriangles(triangles, cut, fillValue, execution);
}

Output cutTriangles(const Block& triangles,
                    const std::function<void(const Axes&, TrianglePieces&)>& cut, double fillValue,
                    const Execution& execution)
{
  std::vector<Blend> blends;
  std::vector<Vec3> points;
  std::vector<Index> corners, cells, nodes;
  // The new number of each old point, so that triangles go on sharing it.
  std::vector<Index> kept(triangles.size(false), -1);
  TrianglePieces pieces;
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
    pieces.points.assign(worldAxes.begin(), worldAxes.end());
    pieces.triangles.clear();
    cut(world, pieces);
    nodes.clear();
    for (const Vec3& weights : pieces.points)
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
    for (const auto& [a, b, c] : pieces.triangles)
    {
      corners.insert(corners.end(), {nodes[a], nodes[b], nodes[c]});
      cells.push_back(cell);
    }
  }
  Output output;
  output.points = Array::of("Points", points);
  output.setTriangles(Array::of("", corners));
  for (const Array& array : triangles.arrays)
  {
    output.arrays.push_back(array.onCells ? array.take(cells)
                                          : blended(array, blends, fillValue, execution.aside()));
  }
  return output;
}

} // namespace ft
