#include "Core/Domain/Sight.h"

#include "Core/Domain/Outline.h"

#include <algorithm>

namespace ft
{
namespace
{

constexpr int sightCells = 12;
constexpr double unseen = std::numeric_limits<double>::max();

} // namespace

Sight::Sight(const Camera& camera)
  : camera_(camera), nearest_(Index{sightCells} * sightCells, unseen)
{
}

double Sight::clip(std::size_t row, const Vec3& p) const
{
  return dot(toVec3(&camera_.matrix[4 * row]), p) + camera_.matrix[4 * row + 3];
}

void Sight::add(std::vector<Vec3>& outline)
{
  // Only the four sides cut. A view fits its near and far planes to the part that it was last
  // given, so they would hide the rest.
  for (int side = 0; side < 4 && !outline.empty(); ++side)
  {
    cutOutline(outline, [&](const Vec3& p) {
      return clip(3, p) + (side % 2 == 0 ? 1 : -1) * clip(side / 2, p);
    });
  }
  for (const Vec3& p : outline)
  {
    const Vec3& next = &p == &outline.back() ? outline[0] : *(&p + 1);
    area_ += norm(cross(p - outline[0], next - outline[0])) / 2;
    for (int axis = 0; axis < 3; ++axis)
    {
      ranges_[axis].include({p[axis], p[axis]});
    }
    if (const double distance = clip(3, p); distance > 0)
    {
      const auto cell = [&](int row) {
        return std::clamp(static_cast<int>((clip(row, p) / distance + 1) / 2 * sightCells), 0,
                          sightCells - 1);
      };
      double& least = nearest_[cell(1) * sightCells + cell(0)];
      least = std::min(least, distance);
    }
  }
}

double Sight::pixel() const
{
  std::vector<double> distances = nearest_;
  std::sort(distances.begin(), distances.end());
  const auto seen = std::find(distances.begin(), distances.end(), unseen) - distances.begin();
  const double onScreen =
      seen == 0 ? 0 : 2 * distances[seen / 3] / (camera_.height * norm(toVec3(&camera_.matrix[4])));
  constexpr double mostScreens = 6;
  return steadyPixel(
      std::max(onScreen, std::sqrt(area_ / (mostScreens * camera_.width * camera_.height))));
}

Bounds Sight::bounds() const
{
  const double margin = 2 * pixel();
  const auto& [x, y, z] = ranges_;
  return {x.low - margin,  x.high + margin, y.low - margin,
          y.high + margin, z.low - margin,  z.high + margin};
}

} // namespace ft
