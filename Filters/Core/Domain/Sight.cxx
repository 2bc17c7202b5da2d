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

Sight::Sight(const View& view) : view_(view), nearest_(Index{sightCells} * sightCells, unseen) {}

void Sight::add(std::vector<Vec3>& outline)
{
  // Only the four sides cut. A view fits its near and far planes to the part that it was last
  // given, so they would hide the rest.
  for (int side = 0; side < 4 && !outline.empty(); ++side)
  {
    cutOutline(outline, [&](const Vec3& p) { return view_.inside(side, p); });
  }
  for (const Vec3& p : outline)
  {
    const Vec3& next = &p == &outline.back() ? outline[0] : *(&p + 1);
    area_ += norm(cross(p - outline[0], next - outline[0])) / 2;
    for (int axis = 0; axis < 3; ++axis)
    {
      ranges_[axis].include({p[axis], p[axis]});
    }
    if (const double distance = view_.clip(3, p); distance > 0)
    {
      const auto cell = [&](int row) {
        return std::clamp(static_cast<int>((view_.clip(row, p) / distance + 1) / 2 * sightCells), 0,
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
      seen == 0 ? 0 : 2 * distances[seen / 3] / (view_.height * norm(toVec3(&view_.camera[4])));
  constexpr double mostScreens = 6;
  return steadyPixel(
      std::max(onScreen, std::sqrt(area_ / (mostScreens * view_.width * view_.height))));
}

Bounds Sight::bounds() const
{
  const double margin = 2 * pixel();
  const auto& [x, y, z] = ranges_;
  return {x.low - margin,  x.high + margin, y.low - margin,
          y.high + margin, z.low - margin,  z.high + margin};
}

} // namespace ft
