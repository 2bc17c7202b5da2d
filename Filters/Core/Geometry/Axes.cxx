#include "Core/Geometry/Axes.h"

#include <cmath>

namespace ft
{

Axes dualAxes(const Axes& axes)
{
  Axes dual;
  for (int i = 0; i < 3; ++i)
  {
    const Vec3 normal = cross(normalized(axes[(i + 1) % 3]), normalized(axes[(i + 2) % 3]));
    dual[i] = (1 / dot(normal, axes[i])) * normal;
  }
  return dual;
}

Axes planeAxes(const Vec3& normal, const Axes& near)
{
  const Vec3 first = std::abs(dot(normal, near[0])) < 0.9 ? near[0] : near[1];
  const Vec3 u = normalized(first - dot(first, normal) * normal);
  Vec3 v = cross(normal, u);
  const Vec3 lean = project(near, v);
  v = (std::abs(lean.z) > std::abs(lean.y) ? lean.z : lean.y) < 0 ? -1 * v : v;
  return {u, v, cross(u, v)};
}

} // namespace ft
