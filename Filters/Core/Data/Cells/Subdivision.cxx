#include "Core/Data/Cells/Subdivision.h"

#include <algorithm>
#include <map>

namespace ft
{
namespace
{

using Simplex = std::vector<Vec3>;

Vec3 meanOf(const std::vector<Vec3>& places)
{
  Vec3 sum;
  for (const Vec3& place : places)
  {
    sum = sum + place;
  }
  return (1 / static_cast<double>(places.size())) * sum;
}

/// A simplex itself, or else the cones from the centre to the edges or to the faces' own simplices.
std::vector<Simplex> coarseSimplices(const std::vector<Vec3>& corners, const CellType& type)
{
  if (static_cast<int>(corners.size()) == type.dimension + 1)
  {
    return {corners};
  }
  std::vector<Simplex> pieces;
  for (int i = 0; i < 4 && type.dimension == 2; ++i)
  {
    pieces.push_back({corners[i], corners[(i + 1) % 4]});
  }
  const std::vector<int>& faces = type.parts.fans;
  for (auto face = faces.begin(); type.dimension == 3 && face != faces.end(); face += *face + 1)
  {
    std::vector<Vec3> ring(*face);
    std::transform(face + 1, face + 1 + *face, ring.begin(), [&](int i) { return corners[i]; });
    const std::vector<Simplex> triangles = coarseSimplices(ring, cellTypes()[quadCell]);
    pieces.insert(pieces.end(), triangles.begin(), triangles.end());
  }
  for (Simplex& piece : pieces)
  {
    piece.push_back(meanOf(corners));
  }
  return pieces;
}

/// The corners of the simplices that fill n >= a >= b >= c >= 0, after Freudenthal: each takes one
/// step along every axis, in some order. In two dimensions c stays 0.
std::vector<Pixel> evenSimplices(int dimension, int n)
{
  std::vector<Pixel> all;
  for (const Box& cube : Box::ofSize(n, n, dimension == 3 ? n : 1).split(1))
  {
    Pixel order{0, 1, 2};
    do
    {
      std::vector<Pixel> path{cube.begin};
      for (int i = 0; i < dimension; ++i)
      {
        path.push_back(path[i]);
        ++path.back()[order[i]];
      }
      if (std::all_of(path.begin(), path.end(),
                      [](const Pixel& p) { return p[0] >= p[1] && p[1] >= p[2]; }))
      {
        all.insert(all.end(), path.begin(), path.end());
      }
    } while (std::next_permutation(order.begin(), order.begin() + dimension));
  }
  return all;
}

} // namespace

CellParts subdivide(const CellType& linear, const std::vector<Vec3>& nodes, int divisions,
                    const ShapeFunctions& shapeFunctions)
{
  const auto points = static_cast<int>(nodes.size());
  CellParts parts;
  std::map<std::array<long, 3>, int> known;
  std::vector<double> weights(points);
  const auto vertexAt = [&](const Vec3& place) {
    // The odd offset keeps simple fractions away from where the rounding changes.
    const auto key = [&](int axis) { return std::lround(place[axis] * 1e6 + 0.123); };
    const auto [entry, isNew] =
        known.insert({{key(0), key(1), key(2)}, static_cast<int>(known.size())});
    if (isNew)
    {
      shapeFunctions(place, weights.data());
      for (int point = 0; point < points; ++point)
      {
        if (std::abs(weights[point]) > 1e-12)
        {
          parts.terms.push_back({entry->second, point, weights[point]});
        }
      }
    }
    return entry->second;
  };

  const std::vector<Pixel> steps = evenSimplices(linear.dimension, divisions);
  for (const Simplex& piece :
       coarseSimplices({nodes.begin(), nodes.begin() + linear.points}, linear))
  {
    for (const Pixel& step : steps)
    {
      Vec3 place = piece[0];
      for (int axis = 0; axis < linear.dimension; ++axis)
      {
        place = place + (1.0 * step[axis] / divisions) * (piece[axis + 1] - piece[axis]);
      }
      parts.simplices.push_back(vertexAt(place));
    }
  }
  return parts;
}

} // namespace ft
