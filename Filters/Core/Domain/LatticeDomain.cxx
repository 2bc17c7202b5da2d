#include "Core/Domain/LatticeDomain.h"

#include "Core/Grid/Interpolation.h"

namespace ft
{

LatticeDomain::LatticeDomain(const Lattice& lattice, double margin) : lattice_(lattice)
{
  for (int axis = 0; axis < dimension(); ++axis)
  {
    low_[axis] = -margin;
    size_[axis] = lattice.size[axis] - 1 + 2 * margin;
  }
}

Lattice LatticeDomain::searchSpace(double) const
{
  Lattice space = lattice_;
  for (int axis = 0; axis < dimension(); ++axis)
  {
    space.size[axis] = std::max(1, static_cast<int>(size_[axis]));
  }
  return space;
}

bool LatticeDomain::hasData(const Field& field, const Place& place)
{
  Pixel nearest{};
  for (int axis = 0; axis < field.lattice.dimension(); ++axis)
  {
    if (!(std::abs(place[axis]) < 1e9))
    {
      return false;
    }
    nearest[axis] = field.lattice.wrap(axis, static_cast<int>(std::floor(place[axis] + 0.5)));
  }
  return field.box().contains(nearest[0], nearest[1], nearest[2]) &&
         field.valid(nearest[0], nearest[1], nearest[2]) != 0;
}

Vec3 LatticeDomain::directionAt(const Field& field, const Place& place, const Vec3& heading)
{
  if (!hasData(field, place))
  {
    return {};
  }
  Vec3 sum;
  forCorners(field.lattice, field.box(), place, [&](int x, int y, int z, double weight) {
    const Vec3 direction = field.directionAt(x, y, z);
    const bool flip = field.undirected && dot(direction, heading == Vec3{} ? sum : heading) < 0;
    sum = sum + (flip ? -weight : weight) * direction;
  });
  return normalized(sum);
}

Box LatticeDomain::boxAround(const Place& centre, const Axes& axes, const Vec3& half) const
{
  Box box = Box::ofSize(1, 1);
  for (int axis = 0; axis < dimension(); ++axis)
  {
    const double extent =
        dot(half, {std::abs(axes[0][axis]), std::abs(axes[1][axis]), std::abs(axes[2][axis])});
    const double reach = lattice_.periodic[axis] ? std::min(extent, size_[axis]) : extent;
    box.begin[axis] = static_cast<int>(std::ceil(std::clamp(centre[axis] - reach, -1e9, 1e9)));
    box.end[axis] = static_cast<int>(std::floor(std::clamp(centre[axis] + reach, -1e9, 1e9))) + 1;
  }
  return lattice_.clipped(box);
}

} // namespace ft
