#include "Core/Domain/Tracer.h"

#include "Core/Domain/LatticeDomain.h"

namespace ft
{

bool hasData(const Field& field, const Vec3& position)
{
  return LatticeDomain::hasData(field, position);
}

Vec3 flowAt(const Field& field, const Vec3& position, const Vec3& heading)
{
  return LatticeDomain::directionAt(field, position, heading);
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
