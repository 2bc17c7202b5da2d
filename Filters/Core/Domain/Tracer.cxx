#include "Core/Domain/Tracer.h"

#include "Core/Grid/Interpolation.h"

namespace ft
{

bool hasData(const Field& field, const Vec3& position)
{
  Pixel nearest{};
  for (int axis = 0; axis < field.lattice.dimension(); ++axis)
  {
    if (!(std::abs(position[axis]) < 1e9))
    {
      return false;
    }
    nearest[axis] = field.lattice.wrap(axis, static_cast<int>(std::floor(position[axis] + 0.5)));
  }
  return field.box().contains(nearest[0], nearest[1], nearest[2]) &&
         field.valid(nearest[0], nearest[1], nearest[2]) != 0;
}

Vec3 flowAt(const Field& field, const Vec3& position, const Vec3& heading)
{
  if (!hasData(field, position))
  {
    return {};
  }
  Vec3 sum;
  forCorners(field.lattice, field.box(), position, [&](int x, int y, int z, double weight) {
    const Vec3 direction = field.directionAt(x, y, z);
    const bool flip = field.undirected && dot(direction, heading == Vec3{} ? sum : heading) < 0;
    sum = sum + (flip ? -weight : weight) * direction;
  });
  return normalized(sum);
}

void traceStreamline(const Field& field, const Vec3& start, double step, int count,
                     std::vector<Vec3>& line)
{
  Vec3 position = start;
  Vec3 heading = flowAt(field, start);
  for (int i = 0; i < count; ++i)
  {
    const Vec3 middle = flowAt(field, position + (step / 2) * heading, heading);
    position = position + step * middle;
    const Vec3 next = flowAt(field, position, middle);
    if (dot(heading, middle) <= 0 || dot(middle, next) <= 0)
    {
      return;
    }
    line.push_back(position);
    heading = next;
  }
}

} // namespace ft
