#include "Core/Domain/Surface/Unfolder.h"

#include "Core/Domain/BoxCrossing.h"
#include "Core/Domain/Outline.h"

namespace ft
{

const Unfolder::Texels& Unfolder::unfold(const Atlas& atlas, const SurfacePoint& centre,
                                         const Vec3& direction, double along, double across)
{
  const SurfaceMesh& mesh = atlas.mesh();
  half_ = {along, across};
  texels_.clear();
  queued_.resize(mesh.size());

  const Vec3 normal = normalized(mesh.areaVector(centre.triangle));
  const Vec3 side = cross(normal, direction);
  const Vec3 y = side == Vec3{} ? mesh.flatAxes(centre.triangle)[1] : normalized(side);
  const double perTexel = 1 / atlas.texelWidth(centre);
  const Axes axes{perTexel * cross(y, normal), perTexel * y};
  Axes first = mesh.cornersOf(centre.triangle);
  const Vec3 origin = combine(first, centre.weights);
  for (Vec3& corner : first)
  {
    corner = project(axes, corner - origin);
  }
  queue_.assign(1, {centre.triangle, first});
  queued_[centre.triangle] = true;
  for (std::size_t next = 0; next < queue_.size();)
  {
    const auto [triangle, flat] = queue_[next++];
    atlas.screen() ? addPixels(atlas, triangle, flat) : addTexels(atlas, triangle, flat);
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge)
    {
      crossEdge(atlas, edge, flat);
    }
  }
  for (const auto& entry : queue_)
  {
    queued_[entry.first] = false;
  }
  return texels_;
}

void Unfolder::crossEdge(const Atlas& atlas, int edge, const Axes& flat)
{
  const SurfaceMesh& mesh = atlas.mesh();
  int other = mesh.twins[edge];
  if (other >= 0 && queued_[other / 3])
  {
    return;
  }
  const Vec3& start = flat[nextCorner(edge) % 3];
  const Vec3 side = flat[previousCorner(edge) % 3] - start;
  const Range part = BoxCrossing<2>(side, half_).within({0, 1}, start);
  if (part.empty())
  {
    return;
  }
  const Vec3& from = mesh.corner(nextCorner(edge));
  const Vec3 line = mesh.corner(previousCorner(edge)) - from;
  other = mesh.beyond(edge, from + ((part.low + part.high) / 2) * line);
  if (other < 0 || queued_[other / 3])
  {
    return;
  }
  const Vec3 left{-side.y, side.x};
  const Vec3 outwards = dot(left, flat[edge % 3] - start) > 0 ? -1.0 * left : left;
  const double inverse = 1 / dot(line, line);
  Axes next;
  for (int corner = other - other % 3; corner < other - other % 3 + 3; ++corner)
  {
    const Vec3 offset = mesh.corner(corner) - from;
    next[corner % 3] = start + (inverse * dot(offset, line)) * side;
    if (corner == other)
    {
      next[corner % 3] = next[corner % 3] + (inverse * norm(cross(offset, line))) * outwards;
    }
  }
  queued_[other / 3] = true;
  queue_.emplace_back(other / 3, next);
}

void Unfolder::addTexels(const Atlas& atlas, int triangle, const Axes& flat)
{
  const Axes uv = atlas.layout().cornersOf(triangle);
  const Vec3 a = uv[1] - uv[0];
  const Vec3 b = uv[2] - uv[0];
  const double inverse = 1 / cross(a, b).z;
  // How the place in the flat layout changes from texel to texel.
  const Vec3 perX = inverse * (b.y * (flat[1] - flat[0]) - a.y * (flat[2] - flat[0]));
  const Vec3 perY = inverse * (a.x * (flat[2] - flat[0]) - b.x * (flat[1] - flat[0]));
  const double turn = 1 / cross(perX, perY).z;
  if (!std::isfinite(inverse + turn))
  {
    return;
  }
  const double middle = uv[0].y - turn * cross(perX, flat[0]).z;
  const double reach = std::abs(turn) * (std::abs(perX.x) * half_.y + std::abs(perX.y) * half_.x);
  const auto [bottom, top] = std::minmax({uv[0].y, uv[1].y, uv[2].y});
  const auto [left, right] = std::minmax({uv[0].x, uv[1].x, uv[2].x});
  const BoxCrossing<2> crossing(perX, half_);
  // Testing whose each texel is costs less than following the triangle's edges.
  const double last = std::min(top, middle + reach);
  for (int y = static_cast<int>(std::clamp(middle - reach, bottom, top)); y <= last; ++y)
  {
    const Vec3 start = flat[0] + (y - uv[0].y) * perY - uv[0].x * perX;
    const Range part = crossing.within({left, right}, start);
    const Index row = atlas.box().offset(0, y);
    const int end = part.empty() ? 0 : static_cast<int>(part.high) + 1;
    for (int x = static_cast<int>(std::ceil(std::min(part.low, right))); x < end; ++x)
    {
      if (atlas.triangles().begin()[row + x] == triangle)
      {
        Texel& texel = texels_.emplace_back();
        texel.offset = row + x;
        texel.along = static_cast<float>(start.x + x * perX.x);
        texel.across = static_cast<float>(start.y + x * perX.y);
      }
    }
  }
}

void Unfolder::addPixels(const Atlas& atlas, int triangle, const Axes& flat)
{
  const Screen& screen = *atlas.screen();
  const Axes world = atlas.mesh().cornersOf(triangle);
  outline_.assign(worldAxes.begin(), worldAxes.end());
  cutOutline(outline_, Bounds{-half_.x, half_.x, -half_.y, half_.y},
             [&](const Vec3& weights) { return combine(flat, weights); });
  Range rows;
  for (Vec3& point : outline_)
  {
    point = screen.view().pixelOf(combine(world, point));
    rows.include({point.y, point.y});
  }
  const auto wholeIn = [&](const Range& range, int axis) {
    const double size = atlas.box().end[axis];
    return std::pair{static_cast<int>(std::fmin(std::fmax(std::ceil(range.low - 1e-6), 0), size)),
                     static_cast<int>(std::fmax(std::fmin(range.high + 1 + 1e-6, size), 0))};
  };
  for (auto [y, top] = wholeIn(rows, 1); y < top; ++y)
  {
    Range span;
    for (std::size_t i = 2; i < outline_.size(); ++i)
    {
      span.include(spanOf({outline_[0], outline_[i - 1], outline_[i]}, y - 1e-6, y + 1e-6));
    }
    for (auto [x, end] = wholeIn(span, 0); x < end; ++x)
    {
      if (atlas.triangles()(x, y) == triangle)
      {
        const Vec3 local = combine(flat, screen.weightsAt(triangle, x, y));
        Texel& texel = texels_.emplace_back();
        texel.offset = atlas.box().offset(x, y);
        texel.along = static_cast<float>(local.x);
        texel.across = static_cast<float>(local.y);
      }
    }
  }
}

} // namespace ft
