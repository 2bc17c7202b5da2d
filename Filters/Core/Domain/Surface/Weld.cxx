#include "Core/Domain/Surface/Weld.h"

#include <tuple>

namespace ft
{
namespace
{

/// Puts two zeros before each of 21 bits.
std::uint64_t spreadBits(std::uint64_t bits)
{
  bits = (bits | bits << 32) & 0x1F00000000FFFF;
  bits = (bits | bits << 16) & 0x1F0000FF0000FF;
  bits = (bits | bits << 8) & 0x100F00F00F00F00F;
  bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
  return (bits | bits << 2) & 0x1249249249249249;
}

std::uint64_t zKey(int x, int y, int z)
{
  return spreadBits(x) | spreadBits(y) << 1 | spreadBits(z) << 2;
}

} // namespace

std::vector<int> weld(std::vector<Vec3>& points, const Vec3& low, double tolerance,
                      const Execution& execution)
{
  // Bins are so wide that most points need look only into their own.
  const auto binOf = [&](const Vec3& point, double shift) {
    const Vec3 p = (1 / (32 * tolerance)) * (point - low + Vec3{shift, shift, shift});
    return Pixel{static_cast<int>(p.x + 0.4), static_cast<int>(p.y + 0.4),
                 static_cast<int>(p.z + 0.4)};
  };
  using Entry = std::pair<std::uint64_t, int>;
  std::vector<Entry> order(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const auto [x, y, z] = binOf(points[i], 0);
    order[i] = {zKey(x, y, z), static_cast<int>(i)};
  }
  std::sort(order.begin(), order.end(), [&](const Entry& a, const Entry& b) {
    const Vec3& p = points[a.second];
    const Vec3& q = points[b.second];
    return a.first != b.first ? a.first < b.first
                              : std::tie(p.x, p.y, p.z) < std::tie(q.x, q.y, q.z);
  });

  std::vector<int> numbers(points.size());
  std::vector<Vec3> kept;
  std::vector<std::uint64_t> keys;
  for (std::size_t i = 0, ownBin = 0; i < order.size(); ++i)
  {
    if (i % 65536 == 0)
    {
      execution.checkpoint(1.0 * i / order.size());
    }
    const auto [key, id] = order[i];
    const Vec3& point = points[id];
    ownBin = i > 0 && order[i - 1].first == key ? ownBin : kept.size();
    int& number = numbers[id] = -1;
    const Pixel last = binOf(point, tolerance);
    const Box bins{binOf(point, -tolerance), {last[0] + 1, last[1] + 1, last[2] + 1}};
    for (Index bin = 0; bin < bins.count() && number < 0; ++bin)
    {
      const auto [x, y, z] = bins.pixelAt(bin);
      const std::uint64_t other = zKey(x, y, z);
      std::size_t at =
          other >= key ? ownBin : std::lower_bound(keys.begin(), keys.end(), other) - keys.begin();
      for (; at < kept.size() && keys[at] == other && number < 0; ++at)
      {
        number = norm(kept[at] - point) <= tolerance ? static_cast<int>(at) : -1;
      }
    }
    if (number < 0)
    {
      number = static_cast<int>(kept.size());
      kept.push_back(point);
      keys.push_back(key);
    }
  }
  points = std::move(kept);
  return numbers;
}

} // namespace ft
