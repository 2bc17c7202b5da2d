#pragma once

#include "Core/Grid/Field.h"

#include <optional>
#include <vector>

/// Follows a field over any domain (see Domain.h), one line at a time.
///
/// Both rules below are Runge-Kutta methods: they look at the field's direction some way ahead, and
/// then step along a mean of what they saw. On a surface each direction is first carried back to
/// where the step starts, so that a line crosses a crease as if it were unfolded.
namespace ft
{

/// The direction that `flow(place, heading)` has at the end of a step, as seen from its start. It
/// is zero if the step was blocked.
template <class Flow, class Step>
Vec3 directionAfter(const Step& step, const Flow& flow, const Vec3& heading)
{
  return step.blocked ? Vec3{} : step.carryBack(flow(step.place, step.carry(heading)));
}

/// Appends up to `count` places to `line`, `step` pixels apart, by the midpoint rule. A negative
/// step goes upstream, and `start` is not appended. The line ends early at a border, at missing
/// data and at critical points.
template <class Domain>
void traceStreamline(const Domain& domain, const Field& field, const typename Domain::Place& start,
                     double step, int count, std::vector<typename Domain::Place>& line)
{
  using Place = typename Domain::Place;
  const auto flow = [&](const Place& place, const Vec3& heading) {
    return domain.directionAt(field, place, heading);
  };
  Place place = start;
  Vec3 heading = flow(start, {});
  for (int i = 0; i < count; ++i)
  {
    const Vec3 middle = directionAfter(domain.step(place, (step / 2) * heading), flow, heading);
    const auto whole = domain.step(place, step * middle);
    const Vec3 next = directionAfter(whole, flow, middle);
    if (dot(heading, middle) <= 0 || dot(middle, next) <= 0)
    {
      return;
    }
    place = whole.place;
    heading = whole.carry(next);
    line.push_back(place);
  }
}

template <class Place> struct TracedPoint
{
  Place place;
  /// Downstream, of unit length.
  Vec3 tangent;
  /// The distance along the line from its first point, in pixels.
  double arc = 0;
};

/// The next point of a line that must be accurate over any length, at twice the midpoint rule's
/// cost: the classical rule of fourth order through `flow(place, heading)`, with `step` halved in
/// bends. A negative step goes upstream. Gives nothing at a border or a critical point.
template <class Domain, class Flow, class Place>
std::optional<TracedPoint<Place>> rungeKuttaStep(const Domain& domain, const Flow& flow,
                                                 const TracedPoint<Place>& from, double step)
{
  // The cosine of the most that a line may turn in one step: about 11 degrees.
  constexpr double straightEnough = 0.98;
  for (int halvings = 0; halvings <= 4; ++halvings, step /= 2)
  {
    const Vec3& a = from.tangent;
    const Vec3 b = directionAfter(domain.step(from.place, (step / 2) * a), flow, a);
    const Vec3 c = directionAfter(domain.step(from.place, (step / 2) * b), flow, a);
    const Vec3 d = directionAfter(domain.step(from.place, step * c), flow, a);
    const auto whole = domain.step(from.place, (step / 6) * (a + 2 * (b + c) + d));
    const Vec3 tangent = directionAfter(whole, flow, a);
    if (std::min({dot(a, b), dot(a, c), dot(a, d), dot(a, tangent)}) > straightEnough)
    {
      return TracedPoint<Place>{whole.place, whole.carry(tangent), from.arc + step};
    }
  }
  return std::nullopt;
}

} // namespace ft
