#include "Core/Techniques/Packing/Drift.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/Surface/EllipseIndex.h"

namespace ft::packing
{
namespace
{

/// More would cover more, but crowd one another out sooner.
constexpr double candidatesEach = 2.5;
/// An ellipse has vanished when it has room for only this share of its size.
constexpr double leastRoom = 0.7;
constexpr double leastFade = 0.1;
/// The share of a life that it takes to grow, and to shrink again.
constexpr double growing = 0.08;

SurfaceEllipse resized(SurfaceEllipse ellipse, double factor)
{
  ellipse.glyph.major = factor * ellipse.glyph.major;
  ellipse.glyph.minor = factor * ellipse.glyph.minor;
  return ellipse;
}

/// The greatest factor up to 1 for which `fits` holds; it does for `leastRoom`.
template <class Fits> double roomOf(const Fits& fits)
{
  double low = fits(1.0) ? 1 : leastRoom;
  for (double step = (1 - low) / 2; step > 0.003; step /= 2)
  {
    low += fits(low + step) ? step : 0;
  }
  return low;
}

} // namespace

/// What drifting needs beyond a domain: `births` is the domain in which particles are born, and the
/// functions tie particles to ellipses.
template <class Space> struct DriftTraits;

template <> struct DriftTraits<LatticeDomain>
{
  /// Births lie beyond the borders too, so that ellipses drift in.
  DriftTraits(const LatticeDomain& plane, const MetricGrid& grid, const Flow& flow, double scale,
              bool keepInside)
    : births(plane.widened(flow.travel())), metric(grid, scale, keepInside)
  {
  }

  static Particle particleAt(const Vec3& place, const Flow&) { return {place}; }

  std::optional<SurfaceEllipse> ellipseAt(const Particle& particle) const
  {
    const Vec3 centre{metric.domain().wrap(0, particle.position.x),
                      metric.domain().wrap(1, particle.position.y)};
    const std::optional<Ellipse> ellipse = metric.at(centre.x, centre.y);
    const Axes2 axes = ellipse ? axesOf(ellipse->g) : Axes2();
    return ellipse ? std::optional(SurfaceEllipse{
                         {}, {centre, axes.majorAxis(), axes.minorAxis()}, worldAxes[2]})
                   : std::nullopt;
  }

  bool admits(const SurfaceEllipse& ellipse) const
  {
    return metric.admits(ellipseOf(ellipse.glyph));
  }

  /// Adds the ellipse and its copies across the periodic borders.
  void addTo(EllipseIndex& placed, const SurfaceEllipse& ellipse) const
  {
    const auto& [size, periodic] = metric.domain();
    for (int j = periodic[1] ? -1 : 0; j <= (periodic[1] ? 1 : 0); ++j)
    {
      for (int i = periodic[0] ? -1 : 0; i <= (periodic[0] ? 1 : 0); ++i)
      {
        SurfaceEllipse copy = ellipse;
        copy.glyph.centre = copy.glyph.centre + Vec3{i * size[0], j * size[1]};
        placed.add(copy);
      }
    }
  }

  LatticeDomain births;
  MetricField metric;
};

template <> struct DriftTraits<SurfaceDomain>
{
  DriftTraits(const SurfaceDomain& surface, const MetricGrid& grid, const Flow&, double scale,
              bool keepInside)
    : births(surface), metric{surface.atlas(), grid.values, scale, keepInside}
  {
  }

  static Particle particleAt(const SurfacePoint& place, const Flow& flow)
  {
    return flow.particleAt(place);
  }

  std::optional<SurfaceEllipse> ellipseAt(const Particle& particle) const
  {
    return particle.place ? metric.at(particle.place) : std::nullopt;
  }

  bool admits(const SurfaceEllipse& ellipse) const { return metric.admits(ellipse); }
  static void addTo(EllipseIndex& placed, const SurfaceEllipse& ellipse) { placed.add(ellipse); }

  const SurfaceDomain& births;
  SurfaceMetric metric;
};

template <class Space>
typename DriftPacker<Space>::Result DriftPacker<Space>::pack(const Sizing& sizing,
                                                             const Execution& execution) const
{
  requireCountInRange(room_);
  const DriftTraits<Space> traits(space_, grid_, flow_, sizing.scale, options_.keepInside);
  const double wanted = candidatesEach * room_ * (traits.births.area() / space_.area());
  requireMemory(200 * wanted, "NumberOfSamples");
  const auto count = static_cast<Index>(wanted);
  std::vector<std::optional<Drifter>> candidates(count);
  const int ticks = flow_.clock().ticks;
  Phases phases(execution, 2);
  phases.next("Drifting").forItems(count, 256, [&](Index rank) {
    const Random own = Random(options_.darts.seed).stream(rank);
    const Flow::Birth birth = flow_.birthAt(own.below(0, ticks));
    Particle particle =
        traits.particleAt(traits.births.randomPlace(own.stream(birth.generation)), flow_);
    flow_.carry(particle, birth.leg, ticks);
    if (const std::optional<SurfaceEllipse> ellipse = traits.ellipseAt(particle))
    {
      // The first lives began before the first tick. Ids stay exact as doubles.
      const Index id = ((birth.generation + 1) & ((1 << 20) - 1)) * count + rank;
      candidates[rank] = {
          *ellipse, id, saturate(static_cast<float>(std::min(birth.age, 1 - birth.age) / growing))};
    }
  });

  std::vector<Drifter> shown;
  SurfaceEllipses obstacles;
  EllipseIndex placed(obstacles);
  ProgressCounter countCandidate(phases.next("Making room"), wanted);
  for (Index rank = 0; rank < count; ++rank)
  {
    countCandidate();
    std::optional<Drifter>& one = candidates[rank];
    const auto fits = [&](double factor) {
      const SurfaceEllipse smaller = resized(one->ellipse, factor);
      return placed.hasRoom(smaller) && traits.admits(smaller);
    };
    if (!one || !fits(leastRoom))
    {
      continue;
    }
    const double room = roomOf(fits);
    one->fade *= room * std::pow((room - leastRoom) / (1 - leastRoom), 0.4);
    one->ellipse = resized(one->ellipse, one->fade);
    if (one->fade > leastFade && placed.hasRoom(one->ellipse))
    {
      traits.addTo(placed, one->ellipse);
      shown.push_back(*one);
    }
  }
  return {std::move(shown), sizing};
}

template class DriftPacker<LatticeDomain>;
template class DriftPacker<SurfaceDomain>;

} // namespace ft::packing
