#include "Core/Surface/Ears.h"

#include <algorithm>
#include <numeric>

namespace ft
{

std::vector<int> cutEars(const std::vector<Vec3>& polygon)
{
  const auto count = static_cast<int>(polygon.size());
  const Vec3 centre = (1.0 / count) * std::accumulate(polygon.begin(), polygon.end(), Vec3{});
  Vec3 normal;
  for (int i = 0; i < count; ++i)
  {
    normal = normal + cross(polygon[i] - centre, polygon[(i + 1) % count] - centre);
  }
  const auto turn = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
    return dot(cross(b - a, c - a), normal);
  };
  bool folds = false;
  for (int i = 0; i < count; ++i)
  {
    folds = folds || turn(centre, polygon[i], polygon[(i + 1) % count]) < 0;
  }

  // The time is cubic at worst, so a huge polygon keeps its fan.
  std::vector<int> ring(folds && count <= 256 ? count : 0);
  std::iota(ring.begin(), ring.end(), 0);
  std::vector<int> triangles;
  for (std::size_t i = 0; ring.size() > 2 && i < ring.size(); ++i)
  {
    const std::vector ear{ring[i], ring[(i + 1) % ring.size()], ring[(i + 2) % ring.size()]};
    const auto isInEar = [&](int other) {
      const auto isLeftOf = [&](int from, int to) {
        return turn(polygon[ear[from]], polygon[ear[to]], polygon[other]) >= 0;
      };
      return std::count(ear.begin(), ear.end(), other) == 0 && isLeftOf(0, 1) && isLeftOf(1, 2) &&
             isLeftOf(2, 0);
    };
    if (turn(polygon[ear[0]], polygon[ear[1]], polygon[ear[2]]) > 0 &&
        std::none_of(ring.begin(), ring.end(), isInEar))
    {
      triangles.insert(triangles.end(), ear.begin(), ear.end());
      ring.erase(std::find(ring.begin(), ring.end(), ear[1]));
      i = -1; // The search starts again.
    }
  }
  return ring.size() > 2 ? std::vector<int>() : triangles;
}

} // namespace ft
