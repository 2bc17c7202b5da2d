#pragma once

#include "Core/Grid/Field.h"

#include <optional>
#include <vector>

namespace ft
{

/// Whether the pixel nearest to `position` holds data. Periodic axes wrap.
bool hasData(const Field& field, const Vec3& position);

/// The interpolated unit direction, or zero where there is none. In an undirected field it takes
/// the sign that agrees with `heading`.
Vec3 flowAt(const Field& field, const Vec3& position, const Vec3& heading = {});

/// Appends up to `count` points to `line`, `step` pixels apart, by the midpoint rule. A negative
/// step goes upstream. `start` is not appended, and points do not wrap on periodic axes. The line
/// ends early at a border, at missing data and at critical points.
void traceStreamline(const Field& field, const Vec3& start, double step, int count,
                     std::vector<Vec3>& line);

struct LinePoint
{
  /// In pixels. It does not wrap on periodic axes, so a line has no jumps.
  Vec3 position;
  /// Downstream, of unit length.
  Vec3 tangent;
  /// The distance along the line from its first point.
  double arc = 0;
};

/// The next point of a line that must be accurate over any length, at twice the midpoint rule's
/// cost: fourth-order Runge-Kutta through `flow(position, heading)`, with `step` halved in bends.
/// A negative step goes upstream. Gives nothing at a border or a critical point.
template <class Flow>
std::optional<LinePoint> rungeKuttaStep(const Flow& flow, const LinePoint& from, double step)
{
  // The cosine of the most that a line may turn in one step: about 11 degrees.
  constexpr double straightEnough = 0.98;
  for (int halvings = 0; halvings <= 4; ++halvings, step /= 2)
  {
    const Vec3& a = from.tangent;
    const Vec3 b = flow(from.position + (step / 2) * a, a);
    const Vec3 c = flow(from.position + (step / 2) * b, a);
    const Vec3 d = flow(from.position + step * c, a);
    const Vec3 position = from.position + (step / 6) * (a + 2 * (b + c) + d);
    const Vec3 tangent = flow(position, a);
    if (std::min({dot(a, b), dot(a, c), dot(a, d), dot(a, tangent)}) > straightEnough)
    {
      return LinePoint{position, tangent, from.arc + step};
    }
  }
  return std::nullopt;
}

} // namespace ft
