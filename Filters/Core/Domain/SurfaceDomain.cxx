#include "Core/Domain/SurfaceDomain.h"

namespace ft
{
namespace
{

/// The unit vector in the plane across `normal` that is nearest to `vector`, or zero.
Vec3 directionInPlane(const Vec3& vector, const Vec3& normal)
{
  return normalized(vector - dot(vector, normal) * normal);
}

} // namespace

SurfaceDomain::SurfaceDomain(const Atlas& atlas) : atlas_(atlas), mesh_(atlas.mesh())
{
  double sum = 0;
  areaUpTo_.reserve(mesh_.size());
  for (int triangle = 0; triangle < mesh_.size(); ++triangle)
  {
    areaUpTo_.push_back(sum += norm(mesh_.areaVector(triangle)));
  }
}

SurfaceDomain::Step SurfaceDomain::step(const Place& from, const Vec3& offset) const
{
  const Vec3 normal = normalized(mesh_.areaVector(from.triangle));
  const Vec3 ahead = directionInPlane(offset, normal);
  if (ahead == Vec3{})
  {
    return {from, false, worldAxes, worldAxes};
  }
  const auto [end, heading, blocked] = mesh_.walk(from, (atlas_.texel() * norm(offset)) * ahead);
  const Vec3 endNormal = normalized(mesh_.areaVector(end.triangle));
  return {end,
          blocked,
          {ahead, cross(normal, ahead), normal},
          {heading, cross(endNormal, heading), endNormal}};
}

SurfaceDomain::Place SurfaceDomain::randomPlace(const Random& random) const
{
  const auto triangle = std::upper_bound(areaUpTo_.begin(), areaUpTo_.end() - 1,
                                         areaUpTo_.back() * random.uniform(0));
  return pointOfTriangle(static_cast<int>(triangle - areaUpTo_.begin()), random.uniform(1),
                         random.uniform(2));
}

Vec3 SurfaceDomain::directionAt(const Field& field, const Place& place, const Vec3& heading) const
{
  if (!hasData(field, place))
  {
    return {};
  }
  const Atlas::Square square = atlas_.squareAt(atlas_.uvOf(place));
  Vec3 sum;
  for (int i = 0; i < 4; ++i)
  {
    const Pixel texel = atlas_.box().pixelAt(atlas_.texelOf(square, i));
    const Vec3 direction = atlas_.directionAt(field, texel[0], texel[1]);
    const bool flip = field.undirected && dot(direction, heading == Vec3{} ? sum : heading) < 0;
    sum = sum + (flip ? -square.weights[i] : square.weights[i]) * direction;
  }
  return directionInPlane(sum, normalized(mesh_.areaVector(place.triangle)));
}

} // namespace ft
