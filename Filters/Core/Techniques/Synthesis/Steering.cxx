#include "Core/Techniques/Synthesis/Steering.h"

namespace ft
{

PlacementMatrix::PlacementMatrix(const Steering& steering, double direction, int angleSteps)
  : steering_(steering), cosine_(static_cast<float>(std::cos(direction))),
    sine_(static_cast<float>(std::sin(direction))), angleSteps_(angleSteps)
{
}

std::optional<Placement> PlacementMatrix::at(int x, int y, int z) const
{
  const Pose pose = poseAt(x, y, z);
  return pose.direction == Vec3{} ? std::nullopt
                                  : std::optional(quantizes() ? of<true>(pose) : of<false>(pose));
}

Vec3 PlacementMatrix::quantized(const Vec3& heading) const
{
  const double step = 2 * pi / angleSteps_;
  const double angle = step * std::round(std::atan2(heading.y, heading.x) / step);
  return {std::cos(angle), std::sin(angle)};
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
