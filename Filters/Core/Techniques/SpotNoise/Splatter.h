#pragma once

#include "Core/Domain/Tracer.h"
#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Techniques/SpotNoise/Crowding.h"
#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Scatter.h"
#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft::spot
{

/// The Splat and Bent methods, on any domain.
///
/// 1. Spots are proposed at random places, each with a random weight. With a flow, they are born in
///    three layers, which drift and fade in turn.
/// 2. The field at a spot's centre chooses its size and direction. Proposals are thinned to the
///    density that suits that size.
/// 3. The spot's axis is laid straight, or along the streamline through its centre.
/// 4. A canvas adds the spot to the pixels under it (Splat.cxx).
template <class Domain> class Splatter
{
public:
  using Place = typename Domain::Place;

  struct Proposal
  {
    Place centre;
    float weight;
    /// Uniform from 0 to 1, for thinning.
    float rank;
  };

  /// Step 1: calls `visit(proposal)` for the spots that are born in a part of the domain.
  template <class Part, class Visit> void propose(const Part& part, const Visit& visit) const
  {
    const Flow* flow = job.options.flow;
    const int layers = flow ? carriedLayers : 1;
    for (int i = 0; i < layers; ++i)
    {
      const CarriedLayer layer =
          flow ? carriedLayer(*flow, i, job.options.seed) : CarriedLayer{{}, 1, job.options.seed};
      const auto fading = static_cast<float>(std::sqrt(layers) * layer.weight);
      part.forRandomPlaces(
          crowding.peak() / layers, layer.seed, [&](const Place& born, std::uint64_t bits) {
            if (const auto centre = flow ? carried(*flow, born, layer.birth.leg) : born)
            {
              visit(Proposal{*centre, fading * weights(bits),
                             static_cast<int>(bits >> 40) * 0x1p-24F});
            }
          });
    }
  }

  /// Steps 2 to 4.
  template <class Canvas> void draw(const Proposal& proposal, Canvas& canvas) const
  {
    // Beyond a border, a spot is like the nearest one inside.
    const Pixel pixel = domain.pixelAt(proposal.centre);
    const Spot spot = job.spotAt(pixel[0], pixel[1]);
    const float gain = crowding.gainOf(spot, proposal.rank);
    const auto [along, across] = boundsOf(job.options.shape, spot);
    if (gain == 0 || !canvas.isWithin(along + across, proposal.centre))
    {
      return;
    }
    Stroke& stroke = canvas.stroke;
    stroke.spot = spot;
    stroke.weight = gain * proposal.weight;
    const bool bent = job.options.method == SpotMethod::Bent;
    const Axes axes = bent || Canvas::needsAxes ? axesAt(proposal.centre) : Axes();
    if (bent)
    {
      const int steps = 1 + static_cast<int>(along / std::max(Canvas::longestStep, across / 4));
      stroke.joints.assign(1, {});
      extend(stroke.joints, proposal.centre, axes, -along / steps, steps);
      std::reverse(stroke.joints.begin(), stroke.joints.end());
      extend(stroke.joints, proposal.centre, axes, along / steps, steps);
    }
    // Straight spots of one size all have the same joints.
    else if (job.options.scales || stroke.joints.empty())
    {
      layStraight(job.options.shape, stroke);
    }
    canvas.add(proposal.centre, axes);
  }

  const Domain& domain;
  const Job& job;
  Crowding crowding{job};
  Weights weights{job.options};

private:
  /// The nearest pixel's direction. A spot is too short for its errors to add up.
  Vec3 directionAt(const Place& place) const
  {
    const Pixel pixel = domain.pixelAt(place);
    const Vec3 direction = job.field.directionAt(pixel[0], pixel[1]);
    return direction == Vec3{} ? direction
                               : combine(domain.axes(*domain.placeAt(pixel)), direction);
  }

  /// The axes of the spot at a place: along the field, and to its left. Zero without a direction.
  Axes axesAt(const Place& place) const
  {
    const Vec3 normal = domain.normal(place);
    const Vec3 left = normalized(cross(normal, directionAt(place)));
    return {cross(left, normal), left};
  }

  /// Appends joints along the streamline from a spot's centre, and straight on where that ends. The
  /// spot's axes are carried along, which lays the line out flat. Each step expects the line to
  /// turn as it did in the last, and so needs half the lookups of traceStreamline().
  void extend(std::vector<Joint>& joints, Place place, Axes axes, double length, int count) const
  {
    const auto flow = [&](const Place& at, const Vec3& heading) {
      const Vec3 direction = directionAt(at);
      return job.field.undirected && dot(direction, heading) < 0 ? -1.0 * direction : direction;
    };
    Vec3 position;
    Vec3 tangent{1, 0};
    Vec3 turn;
    for (int i = 0; i < count; ++i)
    {
      const Vec3 heading = combine(axes, normalized(tangent + 0.5 * turn));
      const auto step = domain.step(place, length * heading);
      const Vec3 next = normalized(project(axes, directionAfter(step, flow, heading)));
      turn = {};
      if (dot(next, tangent) > 0)
      {
        turn = next - tangent;
        place = step.place;
        axes = {step.carry(axes[0]), step.carry(axes[1])};
      }
      position = position + length * (tangent + 0.5 * turn);
      tangent = tangent + turn;
      joints.push_back({static_cast<float>(position.x), static_cast<float>(position.y),
                        static_cast<float>(tangent.x), static_cast<float>(tangent.y)});
    }
  }
};

} // namespace ft::spot
