#include "Core/Data/Cells/Subdivision.h"

#include <algorithm>
#include <map>

namespace ft
{
namespace
{

using Simplex = std::vector<Vec3>;
using Faces = std::vector<std::vector<int>>;

Faces facesOf(std::size_t corners)
{
  return corners == 5   ? Faces{{0, 1, 2, 3}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}
         : corners == 6 ? Faces{{0, 1, 2}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}
                        : Faces{{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
}

Vec3 meanOf(const std::vector<Vec3>& places)
{
  Vec3 sum;
  for (const Vec3& place : places)
  {
    sum = sum + place;
  }
  return (1 / static_cast<double>(places.size())) * sum;
}

std::vector<Simplex> coarseSimplices(const std::vector<Vec3>& corners, int dimension)
{
  if (static_cast<int>(corners.size()) == dimension + 1)
  {
    return {corners};
  }
  std::vector<Simplex> pieces;
  for (int i = 0; i < 4 && dimension == 2; ++i)
  {
    pieces.push_back({corners[i], corners[(i + 1) % 4]});
  }
  for (const std::vector<int>& face : dimension == 3 ? facesOf(corners.size()) : Faces())
  {
    std::vector<Vec3> ring(face.size());
    std::transform(face.begin(), face.end(), ring.begin(),
                   [&](int corner) { return corners[corner]; });
    const std::vector<Simplex> triangles = coarseSimplices(ring, 2);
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

CellParts subdivide(const std::vector<Vec3>& corners, int dimension, int divisions, int points,
                    const ShapeFunctions& shapeFunctions)
{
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

  const std::vector<Pixel> steps = evenSimplices(dimension, divisions);
  for (const Simplex& piece : coarseSimplices(corners, dimension))
  {
    for (const Pixel& step : steps)
    {
      Vec3 place = piece[0];
      for (int axis = 0; axis < dimension; ++axis)
      {
        place = place + (1.0 * step[axis] / divisions) * (piece[axis + 1] - piece[axis]);
      }
      parts.simplices.push_back(vertexAt(place));
    }
  }
  return parts;
}

} // namespace ft
