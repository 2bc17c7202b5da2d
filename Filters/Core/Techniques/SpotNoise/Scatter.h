#pragma once

#include "Core/Domain/Domain.h"
#include "Core/Engine/Motion/Flow.h"
#include "Core/Geometry/Periodic.h"

/// Where spots lie: random places in a part of each kind of domain, and how a flow carries them.
///
/// A part's forRandomPlaces() calls `visit(place, bits)` for `density` places per pixel, each with
/// 64 random bits of its own. A place does not depend on the part that it is found in, and places
/// always come in the same order.
namespace ft::spot
{

/// A rectangle of pixels, which may lie beyond the plane's borders.
struct PlanePart
{
  /// A Poisson process. Each row is cut into cells, which have their own random numbers.
  template <class Visit> void forRandomPlaces(double density, int seed, const Visit& visit) const
  {
    const int width = static_cast<int>(std::clamp(4 / density, 1.0, 4096.0));
    const double perCell = density * width;
    const double chanceOfNone = std::exp(-perCell);
    const Box reach = lattice.clipped(box);
    for (int y = reach.begin[1]; y < reach.end[1]; ++y)
    {
      forRuns(lattice, reach.begin[0], reach.end[0], [&](int x, int column, int length) {
        for (int start = column / width * width; start < column + length; start += width)
        {
          const Random cell = Random(seed).stream(lattice.box().offset(start, lattice.wrap(1, y)));
          // The chances of 0, 1, 2 and more places are taken from a uniform number while it lasts.
          double rest = cell.uniform(0) - chanceOfNone;
          double chance = chanceOfNone;
          for (Index i = 1; rest >= 0 && i <= 64; ++i)
          {
            chance *= perCell / i;
            rest -= chance;
            const double along = start - column + 1.0 * width * cell.uniform(3 * i);
            if (along >= 0 && along < length)
            {
              visit(Vec3{x - 0.5 + along, y - 0.5 + cell.uniform(3 * i + 1)}, cell.bits(3 * i + 2));
            }
          }
        }
      });
    }
  }

  /// The places repeat along its periodic axes, and there are none beyond its other borders.
  Lattice lattice;
  Box box;
};

/// One of `count` parts of equal area, into which a surface's triangles fall in their order. On
/// the screen, it is one of the bands.
struct SurfacePart
{
  /// Each place is drawn from its own equal share of the area.
  template <class Visit> void forRandomPlaces(double density, int seed, const Visit& visit) const
  {
    if (const Screen* screen = domain.atlas().screen())
    {
      screen->forRandomPlaces(static_cast<int>(index), density, seed,
                              [&](const SurfacePoint& place, std::uint64_t bits) {
                                domain.atlas().shows(place) ? visit(place, bits) : void();
                              });
      return;
    }
    const double total = density * domain.area();
    const auto firstOf = [&](Index part) { return static_cast<Index>(total * part / count); };
    for (Index i = firstOf(index); i < firstOf(index + 1); ++i)
    {
      const Random random = Random(seed).stream(i);
      visit(domain.placeByArea((1.0 * i + random.uniform(0)) / total, random), random.bits(3));
    }
  }

  const SurfaceDomain& domain;
  Index index;
  Index count;
};

/// In a plane, spots that drift this many pixels are dropped, so that a piece need not look
/// further for those that reach it.
inline int longestDrift(const Flow& flow) { return static_cast<int>(2 * flow.travel()) + 2; }

/// Where a spot that was born at the start of a leg of the flow is now, unless it has been lost.
inline std::optional<Vec3> carried(const Flow& flow, const Vec3& born, int leg)
{
  Particle particle{born};
  flow.carry(particle, leg, flow.clock().ticks);
  return norm(particle.position - born) < longestDrift(flow) ? std::optional(particle.position)
                                                             : std::nullopt;
}

inline std::optional<SurfacePoint> carried(const Flow& flow, const SurfacePoint& born, int leg)
{
  Particle particle = flow.particleAt(born);
  flow.carry(particle, leg, flow.clock().ticks);
  return particle.place && std::get<SurfaceNodes>(flow.nodes()).atlas().shows(particle.place)
             ? std::optional(particle.place)
             : std::nullopt;
}

} // namespace ft::spot
