#include "Core/Domain/Surface/SurfaceTracer.h"

namespace ft
{
namespace
{

Uv rateOf(const std::array<Vec3, 2>& rates, const Vec3& offset)
{
  return {static_cast<float>(dot(rates[0], offset)), static_cast<float>(dot(rates[1], offset))};
}

} // namespace

SurfaceTracer::SurfaceTracer(const Atlas& atlas, const Field& field, const Execution& execution)
  : atlas_(atlas), undirected_(field.undirected), texels_(atlas.box())
{
  execution.forRows(atlas.box(), [&](int y, int) {
    int triangle = -1;
    std::array<Vec3, 2> rates;
    for (int x = 0; x < atlas.box().end[0]; ++x)
    {
      Uv rate;
      if (field.hasDirection(x, y, 0))
      {
        const SurfacePoint point = atlas.at(x, y);
        if (std::exchange(triangle, point.triangle) != point.triangle)
        {
          rates = atlas.ratesIn(triangle);
        }
        rate = rateOf(rates, atlas.texel() *
                                 combine(atlas.mesh().tangentAxes(point), field.directionAt(x, y)));
      }
      const auto whole = [](float value) {
        return static_cast<int>(std::clamp(value, -3.0F, 3.0F) * Texel::unit);
      };
      texels_(x, y) = {static_cast<std::int16_t>(whole(rate.x)),
                       static_cast<std::int16_t>((whole(rate.y) & ~1) |
                                                 (atlas.isInner(atlas.box().offset(x, y)) ? 1 : 0)),
                       0};
    }
  });
}

void SurfaceTracer::setTexture(const Raster<float>& texture, const Execution& execution)
{
  execution.forItems(texture.size(), 1 << 16,
                     [&](Index i) { texels_.begin()[i].tone = texture.begin()[i]; });
}

SurfaceTracer::Walker SurfaceTracer::start(int x, int y, float sign) const
{
  Walker walker;
  walker.sign = sign;
  const Uv rate = texels_(x, y).rate();
  walker.rate = {sign * rate.x, sign * rate.y};
  walker.point =
      atlas_.kind(atlas_.box().offset(x, y)) == Atlas::Inside ? SurfacePoint() : atlas_.at(x, y);
  look(walker,
       walker.point ? atlas_.uvOf(walker.point) : Uv{static_cast<float>(x), static_cast<float>(y)});
  return walker;
}

bool SurfaceTracer::walkOnMesh(Walker& walker, const Uv from, const Uv move) const
{
  const SurfaceMesh& mesh = atlas_.mesh();
  if (!walker.point)
  {
    const int x = static_cast<int>(std::lrint(from.x));
    const int y = static_cast<int>(std::lrint(from.y));
    const int triangle = atlas_.triangles()(x, y);
    if (triangle < 0)
    {
      return false;
    }
    const Vec3 rest = from.vector() - Vec3{1.0 * x, 1.0 * y};
    const SurfacePoint same = atlas_.within(triangle, from.vector());
    walker.point =
        same ? same
             : mesh.walk(atlas_.at(x, y), atlas_.toWorld(triangle, rest).value_or(Vec3{})).end;
    walker.heading = {};
  }
  if (const SurfacePoint same = atlas_.within(walker.point.triangle, walker.at.vector()))
  {
    walker.point = same;
    return true;
  }
  const Vec3 direction =
      atlas_.toWorld(walker.point.triangle, move.vector()).value_or(walker.heading);
  const double length = norm(direction);
  if (!(length > 0))
  {
    return false;
  }
  const auto [end, heading, blocked] =
      mesh.walk(walker.point, (atlas_.texel() / length) * direction);
  const Uv to = atlas_.uvOf(end);
  walker.point = end;
  walker.heading = heading;
  if (std::abs(to.x - walker.at.x) + std::abs(to.y - walker.at.y) > 0.5F)
  {
    walker.rate = rateOf(atlas_.ratesIn(end.triangle), atlas_.texel() * heading);
  }
  look(walker, to);
  return !blocked;
}

} // namespace ft
