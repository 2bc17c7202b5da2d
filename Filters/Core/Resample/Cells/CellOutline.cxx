#include "Core/Resample/Cells/CellOutline.h"

#include "Core/Resample/Cells/Footprint.h"

#include <algorithm>

namespace ft
{
namespace
{

/// Whether all values have one sign, apart from rounding errors.
bool oneSign(const Range& values)
{
  return std::min(-values.low, values.high) <= 1e-9 * std::max(-values.low, values.high);
}

bool isConvex(const std::vector<Vertex>& vertices, const int* ring, int count)
{
  Range turns;
  Vec3 last = vertices[ring[count - 1]].position;
  Vec3 edge = last - vertices[ring[std::max(count - 2, 0)]].position;
  for (int i = 0; i < count; ++i)
  {
    const Vec3 next = vertices[ring[i]].position - last;
    const double turn = edge.x * next.y - edge.y * next.x;
    turns.include({turn, turn});
    last = vertices[ring[i]].position;
    edge = next;
  }
  return oneSign(turns);
}

/// Whether the triangles all face the same way, inwards or outwards, and all away from the centre
/// or all towards it.
bool seenOnceFromCentre(const std::vector<std::array<Vec3, 3>>& triangles,
                        const std::vector<Vertex>& vertices)
{
  Vec3 centre;
  for (const Vertex& vertex : vertices)
  {
    centre = centre + (1 / static_cast<double>(vertices.size())) * vertex.position;
  }
  Range volumes;
  Vec3 sum;
  double area = 0;
  for (const auto& [first, second, third] : triangles)
  {
    const Vec3 normal = cross(second - first, third - first);
    const double volume = dot(normal, first - centre);
    volumes.include({volume, volume});
    sum = sum + normal;
    area += norm(normal);
  }
  return oneSign(volumes) && norm(sum) <= 1e-9 * area;
}

} // namespace

bool CellOutline::trace(const std::vector<Vertex>& vertices, const CellParts& parts, bool solid)
{
  const int* ring = parts.fans.data();
  if (parts.fans.empty() || (solid ? !parts.mayBeConcave : isConvex(vertices, ring + 1, ring[0])))
  {
    return false;
  }
  triangles_.clear();
  for (std::size_t face = 0; face < parts.fans.size(); face += parts.fans[face] + 1)
  {
    const int count = parts.fans[face];
    const auto corner = [&](int i) { return vertices[parts.fans[face + 1 + i % count]].position; };
    Vec3 centre;
    for (int i = 0; i < count; ++i)
    {
      centre = centre + (1.0 / count) * corner(i);
    }
    for (int i = 0; i < count; ++i)
    {
      // A flat cell's edges become walls, so that the same rays serve.
      const Vec3 up{0, 0, 1};
      triangles_.push_back({corner(i) - (solid ? 0 : 1) * up, corner(i + 1) - (solid ? 0 : 1) * up,
                            solid ? centre : corner(i) + up});
      if (!solid)
      {
        triangles_.push_back({corner(i) + up, corner(i + 1) - up, corner(i + 1) + up});
      }
    }
  }
  return !solid || !seenOnceFromCentre(triangles_, vertices);
}

void CellOutline::crossRow(int y, int z)
{
  for (int ray = 0; ray < 4; ++ray)
  {
    // Uneven offsets keep the rays off the edges of cells with round coordinates.
    const Vec3 start{0, y + (ray % 2 == 0 ? 0.9173 : -0.8311) * pixelSlack,
                     z + (ray < 2 ? 0.7039 : -0.6217) * pixelSlack};
    crossings_[ray].clear();
    for (const auto& [first, second, third] : triangles_)
    {
      const Vec3 weights{cross(second - start, third - start).x,
                         cross(third - start, first - start).x,
                         cross(first - start, second - start).x};
      if (std::min({weights.x, weights.y, weights.z}) > 0 ||
          std::max({weights.x, weights.y, weights.z}) < 0)
      {
        crossings_[ray].push_back(dot(weights, {first.x, second.x, third.x}) /
                                  (weights.x + weights.y + weights.z));
      }
    }
  }
}

bool CellOutline::holds(int x) const
{
  return std::any_of(crossings_.begin(), crossings_.end(),
                     [x](const std::vector<double>& crossings) {
                       const auto inside = [&](double place) {
                         return std::count_if(crossings.begin(), crossings.end(),
                                              [=](double at) { return at < place; }) %
                                    2 ==
                                1;
                       };
                       return inside(x - pixelSlack) || inside(x + pixelSlack);
                     });
}

} // namespace ft
