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
  const Vec3 startNormal = normal(from);
  const Vec3 ahead = directionInPlane(offset, startNormal);
  if (ahead == Vec3{})
  {
    return {from, false, worldAxes, worldAxes};
  }
  const auto [end, heading, blocked] =
      mesh_.walk(from, (atlas_.texelWidth(from) * norm(offset)) * ahead);
  const Vec3 endNormal = normal(end);
  return {end,
          blocked,
          {ahead, cross(startNormal, ahead), startNormal},
          {heading, cross(endNormal, heading), endNormal}};
}

bool SurfaceDomain::areWithin(const Place& a, const Place& b, double radius) const
{
  const Vec3 chord = offset(a, b);
  if (!(dot(chord, chord) < radius * radius))
  {
    return false;
  }
  const Vec3 first = normal(a);
  const Vec3 second = normal(b);
  if (dot(first, second) < -0.5)
  {
    // Either two sides of a plate, or patches of one sheet that are wound in opposite ways.
    return std::abs(dot(chord, normalized(first - second))) <= 1e-6 * norm(chord);
  }
  // Across one fold, the chord is level with the mean normal to within half the fold's angle.
  const double steepest = 0.25 + norm(first - second) / 2;
  return std::abs(dot(chord, normalized(first + second))) <= steepest * norm(chord);
}

Lattice SurfaceDomain::searchSpace(double cellWidth) const
{
  const double cells = std::clamp(std::sqrt(area()) / cellWidth, 4.0, 128.0);
  const int side = static_cast<int>(std::ceil(cells * cellWidth));
  return {{side, side, side}, {true, true, true}};
}

SurfaceDomain::Place SurfaceDomain::placeByArea(double share, const Random& random) const
{
  const auto triangle =
      std::upper_bound(areaUpTo_.begin(), areaUpTo_.end() - 1, areaUpTo_.back() * share);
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
  return directionInPlane(sum, normal(place));
}

} // namespace ft
