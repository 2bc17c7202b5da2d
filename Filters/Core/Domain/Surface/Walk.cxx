#include "Core/Domain/Surface/SurfaceMesh.h"

#include "Core/Geometry/BoxIndex.h"

namespace ft
{
namespace
{

/// Patches that cut one curved border into different chords still meet. These are the gaps allowed,
/// across the surface and within it, as shares of the longer edge.
constexpr double largestSag = 0.1;
constexpr double largestGap = 0.01;

} // namespace

void SurfaceMesh::indexOpenEdges()
{
  std::vector<BoxIndex::value_type> entries;
  for (int edge = 0; edge < 3 * size(); ++edge)
  {
    if (twins[edge] < 0)
    {
      const Vec3& a = corner(nextCorner(edge));
      const Vec3& b = corner(previousCorner(edge));
      entries.emplace_back(BoxIndex::around(a, b, largestSag * norm(b - a)), edge);
    }
  }
  openEdges_ = std::make_shared<BoxIndex>(entries.begin(), entries.end());
}

SurfacePoint SurfaceMesh::onEdge(int edge, const Vec3& place) const
{
  const double share = shareAlong(corner(nextCorner(edge)), corner(previousCorner(edge)), place);
  SurfacePoint point{edge / 3};
  point.weights[nextCorner(edge) % 3] = 1 - share;
  point.weights[previousCorner(edge) % 3] = share;
  return point;
}

int SurfaceMesh::beyond(int edge, const Vec3& place) const
{
  if (twins[edge] >= 0)
  {
    return twins[edge];
  }
  const auto along = [&](int of) { return corner(previousCorner(of)) - corner(nextCorner(of)); };
  const auto inwards = [&](int of) { return normalized(slopes(of / 3)[of % 3]); };
  std::pair<double, int> best{INFINITY, -1};
  const auto consider = [&](int other) {
    if (other == edge || std::abs(dot(normalized(along(edge)), normalized(along(other)))) < 0.95 ||
        dot(inwards(edge), inwards(other)) > 0.5)
    {
      return;
    }
    const Vec3 gap = position(onEdge(other, place)) - place;
    const double length = std::max(norm(along(edge)), norm(along(other)));
    if (norm(gap) < largestSag * length &&
        std::abs(dot(gap, normalized(inwards(edge) - inwards(other)))) < largestGap * length)
    {
      best = std::min(best, {norm(gap), other});
    }
  };
  openEdges_->forMeeting(BoxIndex::around(place, place, largestSag * norm(along(edge))), consider);
  return best.second;
}

SurfaceMesh::Walk SurfaceMesh::walk(SurfacePoint from, const Vec3& offset) const
{
  double left = norm(offset);
  Vec3 heading = left > 0 ? (1 / left) * offset : offset;
  Axes gradients = slopes(from.triangle);
  // Rounding can send a walk round and round a point that it runs into.
  for (int entered = -1, stalled = 0; stalled < 64;)
  {
    const Vec3 rates = project(gradients, heading);
    int exit = -1;
    double distance = left;
    for (int i = 0; i < 3; ++i)
    {
      if (i != entered && from.weights[i] < -rates[i] * distance)
      {
        distance = from.weights[i] / -rates[i];
        exit = i;
      }
    }
    const Vec3 moved = from.weights + distance * rates;
    const Vec3 kept{std::max(moved.x, 0.0), std::max(moved.y, 0.0), std::max(moved.z, 0.0)};
    from.weights = (1 / (kept.x + kept.y + kept.z)) * kept;
    if (exit < 0)
    {
      return {from, heading};
    }
    stalled = distance > 1e-6 * left ? 0 : stalled + 1;
    left -= distance;

    const Vec3 place = position(from);
    const int edge = beyond(3 * from.triangle + exit, place);
    if (edge < 0)
    {
      break;
    }
    const double across = -rates[exit] / norm(gradients[exit]);
    const Vec3 side = corner(previousCorner(edge)) - corner(nextCorner(edge));
    const Vec3 along = heading + (across / norm(gradients[exit])) * gradients[exit];
    from = onEdge(edge, place);
    entered = edge % 3;
    gradients = slopes(from.triangle);
    heading = (dot(along, side) / dot(side, side)) * side +
              (across / norm(gradients[entered])) * gradients[entered];
  }
  return {from, heading, true};
}

} // namespace ft
