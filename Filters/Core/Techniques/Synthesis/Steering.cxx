#include "Core/Techniques/Synthesis/Steering.h"

namespace ft
{

std::optional<ExemplarMap> Steering::mapAt(int x, int y, int z, const Vec3& own,
                                           int angleSteps) const
{
  const Vec3 given = field.directionAt(x, y, z);
  if (given == Vec3{})
  {
    return std::nullopt;
  }
  // The sign of an undirected field means nothing, so it must not change the result.
  const double leading = given.x != 0 ? given.x : given.y != 0 ? given.y : given.z;
  const Vec3 d = field.undirected && leading < 0 ? -1 * given : given;
  // Only in a volume does the direction leave the xy plane.
  const double level = d.z == 0 ? 1 : std::sqrt(d.x * d.x + d.y * d.y);
  Vec3 heading = d.z == 0 ? d : level > 0 ? Vec3{d.x / level, d.y / level} : Vec3{1, 0};
  if (angleSteps > 0)
  {
    const double step = 2 * pi / angleSteps;
    const double angle = step * std::round(std::atan2(heading.y, heading.x) / step);
    heading = {std::cos(angle), std::sin(angle)};
  }
  const double shrink = scale ? 1 / (*scale)(x, y, z) : 1;
  const double slant = shear ? (*shear)(x, y, z) : 0;
  const Vec3 across = shrink * Vec3{-heading.y, heading.x};
  const Vec3 along = shrink * Vec3{level * heading.x, level * heading.y, d.z} - slant * across;
  const auto narrow = [](const Vec3& v) {
    return std::array{static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
  };
  return ExemplarMap{{static_cast<float>(heading.x), static_cast<float>(heading.y)},
                     narrow(own.x * along - own.y * across),
                     narrow(own.y * along + own.x * across)};
}

Vec3 curvatureAt(const Field& field, int x, int y, int z)
{
  const Vec3 direction = field.directionAt(x, y, z);
  Vec3 turn;
  for (int axis = 0; axis < field.lattice.dimension(); ++axis)
  {
    for (const int side : {-1, 1})
    {
      Pixel p{x, y, z};
      p[axis] = field.lattice.wrapOrClamp(axis, p[axis] + side);
      if (!field.box().contains(p[0], p[1], p[2]) || !field.hasDirection(p[0], p[1], p[2]))
      {
        return {};
      }
      const Vec3 other = field.directionAt(p[0], p[1], p[2]);
      const double sign = field.undirected && dot(other, direction) < 0 ? -side : side;
      turn = turn + (sign * direction[axis] / 2) * other;
    }
  }
  return turn;
}

} // namespace ft
