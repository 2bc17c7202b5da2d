#include "Core/Techniques/Packing/Drift.h"

#include "Core/Domain/LatticeDomain.h"
#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Techniques/Packing/Search/EllipseIndex.h"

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

/// The domain in which particles are born. A plane's is wider than it, so that ellipses drift in.
LatticeDomain birthplace(const PlaneMetric& metric, const Flow& flow)
{
  return LatticeDomain::betweenPoints(metric.grid().lattice).widened(flow.travel());
}
SurfaceDomain birthplace(const SurfaceMetric& metric, const Flow&)
{
  return SurfaceDomain(metric.atlas());
}

/// The ellipse at the end of a particle's way from its birth, if there is data. One of a plane
/// becomes an ellipse in space too, with a glyph in lattice coordinates.
std::optional<SurfaceEllipse> carried(const PlaneMetric& metric, const Vec3& start,
                                      const Flow& flow, const Flow::Birth& birth)
{
  Particle particle{start};
  flow.carry(particle, birth.leg, flow.clock().ticks);
  const std::optional<Ellipse> ellipse = metric.at(particle.position);
  return ellipse ? std::optional(SurfaceEllipse{{}, glyphOf(*ellipse), worldAxes[2]})
                 : std::nullopt;
}
std::optional<SurfaceEllipse> carried(const SurfaceMetric& metric, const SurfacePoint& start,
                                      const Flow& flow, const Flow::Birth& birth)
{
  Particle particle = flow.particleAt(start);
  flow.carry(particle, birth.leg, flow.clock().ticks);
  return metric.at(particle.place);
}

/// An ellipse in space as the metric's own kind of sample.
Ellipse asSample(const PlaneMetric&, const SurfaceEllipse& one) { return ellipseOf(one.glyph); }
SurfaceEllipse asSample(const SurfaceMetric&, const SurfaceEllipse& one) { return one; }

/// Adds an ellipse and its copies across the periodic borders.
void addCopies(EllipseIndex& placed, const SurfaceEllipse& ellipse, const Domain& domain)
{
  const auto& [size, periodic] = domain;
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

} // namespace

template <class AnyMetric>
auto DriftPacker<AnyMetric>::pack(const Sizing& sizing, const Execution& execution) const -> Result
{
  requireCountInRange(room);
  const MetricGrid& grid = metric.grid();
  const AnyMetric scaled(grid, sizing.scale, options.keepInside);
  const auto births = birthplace(metric, flow);
  const double wanted =
      candidatesEach * room * (grid.atlas != nullptr ? 1 : births.area() / grid.domain.area());
  requireMemory(200 * wanted, "NumberOfSamples");
  const auto count = static_cast<Index>(wanted);
  std::vector<std::optional<Drifter<SurfaceEllipse>>> candidates(count);
  Phases phases(execution, 2);
  phases.next("Drifting").forItems(count, 256, [&](Index rank) {
    const Random own = Random(options.darts.seed).stream(rank);
    const Flow::Birth birth = flow.birthAt(own.below(0, flow.clock().ticks));
    const auto start = births.randomPlace(own.stream(birth.generation));
    if (const std::optional<SurfaceEllipse> ellipse = carried(scaled, start, flow, birth))
    {
      // The first lives began before the first tick. Ids stay exact as doubles.
      const Index id = ((birth.generation + 1) & ((1 << 20) - 1)) * count + rank;
      candidates[rank] = {
          *ellipse, id, saturate(static_cast<float>(std::min(birth.age, 1 - birth.age) / growing))};
    }
  });

  Result shown{{}, sizing};
  EllipseIndex placed;
  ProgressCounter countCandidate(phases.next("Making room"), wanted);
  for (const std::optional<Drifter<SurfaceEllipse>>& one : candidates)
  {
    countCandidate();
    const auto fits = [&](double factor) {
      const SurfaceEllipse smaller = resized(*one, factor);
      return placed.hasRoom(smaller) && scaled.admits(asSample(scaled, smaller));
    };
    if (!one || !fits(leastRoom))
    {
      continue;
    }
    const double share = roomOf(fits);
    const double fade = one->fade * (share * std::pow((share - leastRoom) / (1 - leastRoom), 0.4));
    const SurfaceEllipse faded = resized(*one, fade);
    if (fade > leastFade && placed.hasRoom(faded))
    {
      addCopies(placed, faded, grid.domain);
      shown.samples.push_back({asSample(scaled, faded), one->id, fade});
    }
  }
  return shown;
}

template struct DriftPacker<PlaneMetric>;
template struct DriftPacker<SurfaceMetric>;

} // namespace ft::packing
