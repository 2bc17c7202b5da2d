#include "Core/Geometry/Polygons.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <set>
#include <utility>

namespace ft
{
namespace
{

/// Positive if the way from a over b to c turns left, as seen from where `normal` points.
double turnOf(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& normal)
{
  return dot(cross(b - a, c - a), normal);
}

/// Cuts off one corner after the other, always that with the plumpest triangle.
std::vector<int> cutOffEars(const std::vector<Vec3>& polygon, const Vec3& normal)
{
  constexpr double never = std::numeric_limits<double>::infinity();
  // Corners in a line differ from it by rounding errors.
  const double slack = 1e-14 * dot(normal, normal);
  std::vector<int> ring(polygon.size());
  std::iota(ring.begin(), ring.end(), 0);
  const auto earAt = [&](std::size_t i) {
    return std::array{ring[(i + ring.size() - 1) % ring.size()], ring[i],
                      ring[(i + 1) % ring.size()]};
  };
  const auto thinness = [&](std::size_t i) {
    const std::array ear = earAt(i);
    const Vec3& a = polygon[ear[0]];
    const Vec3& b = polygon[ear[1]];
    const Vec3& c = polygon[ear[2]];
    const double turn = turnOf(a, b, c, normal);
    if (!(turn > slack))
    {
      // A repeated corner or a spike has no area, and goes first.
      return turn >= -slack && (dot(b - a, c - b) <= 0 || ring.size() == 3) ? 0 : never;
    }
    const auto isInside = [&](int other) {
      const Vec3& p = polygon[other];
      return turnOf(c, a, p, normal) >= -slack && turnOf(a, b, p, normal) >= -slack &&
             turnOf(b, c, p, normal) >= -slack && !(p == a || p == b || p == c);
    };
    const double perimeter = norm(b - a) + norm(c - b) + norm(a - c);
    return std::any_of(ring.begin(), ring.end(), isInside) ? never : perimeter * perimeter / turn;
  };

  std::vector<double> costs(ring.size(), never);
  std::vector<int> triangles;
  for (bool fresh = false; ring.size() > 2;)
  {
    const auto best = std::min_element(costs.begin(), costs.end()) - costs.begin();
    if (costs[best] == never)
    {
      if (std::exchange(fresh, true))
      {
        return {};
      }
      std::generate(costs.begin(), costs.end(), [&, i = 0]() mutable { return thinness(i++); });
      continue;
    }
    fresh = false;
    const std::array ear = earAt(best);
    triangles.insert(triangles.end(), ear.begin(), ear.end());
    ring.erase(ring.begin() + best);
    costs.erase(costs.begin() + best);
    for (const std::size_t neighbour : {best + ring.size() - 1, best + ring.size()})
    {
      costs[neighbour % ring.size()] = thinness(neighbour % ring.size());
    }
  }
  return triangles;
}

/// Puts points of one plane in order round their convex hull, and leaves out those inside it.
std::vector<int> convexRing(const std::vector<Vec3>& points, std::vector<int> ring,
                            const Vec3& normal, double slack)
{
  Vec3 centre;
  for (const int i : ring)
  {
    centre = centre + (1 / static_cast<double>(ring.size())) * points[i];
  }
  const auto reach = [&](int i) { return norm(points[i] - centre); };
  const auto isNearer = [&](int a, int b) { return reach(a) < reach(b); };
  const Vec3 along = points[*std::max_element(ring.begin(), ring.end(), isNearer)] - centre;
  const auto angle = [&](int i) {
    return std::atan2(dot(cross(normal, along), points[i] - centre),
                      dot(along, points[i] - centre));
  };
  std::stable_sort(ring.begin(), ring.end(), [&](int a, int b) { return angle(a) < angle(b); });
  for (std::size_t i = 0; i < ring.size() && ring.size() > 3;)
  {
    const Vec3& before = points[ring[(i + ring.size() - 1) % ring.size()]];
    const Vec3& after = points[ring[(i + 1) % ring.size()]];
    const bool isDent =
        turnOf(before, points[ring[i]], after, normal) < -slack * norm(after - before);
    if (isDent)
    {
      ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
    }
    i = isDent ? 0 : i + 1;
  }
  return ring;
}

} // namespace

std::vector<int> polygonTriangles(const std::vector<Vec3>& polygon)
{
  const auto count = static_cast<int>(polygon.size());
  const Vec3 centre = (1.0 / count) * std::accumulate(polygon.begin(), polygon.end(), Vec3{});
  const auto fanNormal = [&](int i) {
    return cross(polygon[i] - centre, polygon[(i + 1) % count] - centre);
  };
  Vec3 normal;
  for (int i = 0; i < count; ++i)
  {
    normal = normal + fanNormal(i);
  }
  bool folds = false;
  for (int i = 0; i < count; ++i)
  {
    folds = folds || dot(fanNormal(i), normal) < 0;
  }
  // A fan that is not convex is clipped to its outline, which is slow with many corners.
  return !folds && count <= 32 ? std::vector<int>() : cutOffEars(polygon, normal);
}

std::vector<int> hullFaces(const std::vector<Vec3>& points)
{
  const auto count = static_cast<int>(points.size());
  double size = 0;
  for (const Vec3& point : points)
  {
    size = std::max(size, norm(point - points[0]));
  }
  // Wide enough for a flat face whose corners were rounded to single precision.
  const double slack = 1e-5 * size;

  std::vector<int> faces;
  std::set<std::vector<int>> known;
  std::vector<int> within;
  // A plane through three of the points holds a face if all others lie on one side of it.
  const auto tryPlane = [&](const Vec3& origin, const Vec3& normal) {
    bool above = false;
    bool below = false;
    within.clear();
    for (int i = 0; i < count && !(above && below); ++i)
    {
      const double height = dot(points[i] - origin, normal);
      above = above || height > slack;
      below = below || height < -slack;
      if (std::abs(height) <= slack)
      {
        within.push_back(i);
      }
    }
    if (above != below && within.size() >= 3 && known.insert(within).second)
    {
      const std::vector<int> ring = convexRing(points, within, (above ? -1 : 1) * normal, slack);
      faces.push_back(static_cast<int>(ring.size()));
      faces.insert(faces.end(), ring.begin(), ring.end());
    }
  };
  for (int a = 0; a < count; ++a)
  {
    for (int b = 0; b < a; ++b)
    {
      for (int c = 0; c < b; ++c)
      {
        const Vec3 normal = cross(points[b] - points[a], points[c] - points[a]);
        if (norm(normal) > slack * norm(points[b] - points[c]))
        {
          tryPlane(points[a], normalized(normal));
        }
      }
    }
  }
  return faces;
}

} // namespace ft
