#include "Core/Techniques/Packing/Drift.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Random.h"
#include "Core/Techniques/Packing/Surface/DisjointEllipses.h"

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

/// What differs between a plane and a surface.
class Ground
{
public:
  Ground(const Flow& flow, const MetricGrid& grid, const DriftOptions& options)
    : flow_(flow), plane_(grid, options.scale, options.keepInside)
  {
    if (flow.atlas())
    {
      surface_.emplace(
          SurfaceMetric{*flow.atlas(), grid.values, options.scale, options.keepInside});
      const SurfaceMesh& mesh = flow.atlas()->mesh();
      for (int triangle = 0; triangle < mesh.size(); ++triangle)
      {
        areaUpTo_.push_back((triangle > 0 ? areaUpTo_.back() : 0) +
                            norm(mesh.areaVector(triangle)));
      }
    }
    for (int axis = 0; axis < 2; ++axis)
    {
      margin_[axis] = surface_ || grid.domain.periodic[axis]
                          ? 0
                          : std::min(flow.travel(), grid.domain.size[axis]);
      size_[axis] = grid.domain.size[axis] + 2 * margin_[axis];
    }
  }

  /// Births lie beyond a plane's borders too, so that ellipses drift in.
  double birthAreaOverDomain() const { return size_.x * size_.y / plane_.domain().area(); }

  Particle birthplace(const Random& random) const
  {
    if (!surface_)
    {
      return {Vec3{size_.x * random.uniform(0), size_.y * random.uniform(1)} - margin_};
    }
    const auto triangle = std::upper_bound(areaUpTo_.begin(), areaUpTo_.end() - 1,
                                           areaUpTo_.back() * random.uniform(0));
    return flow_.particleAt(pointOfTriangle(static_cast<int>(triangle - areaUpTo_.begin()),
                                            random.uniform(1), random.uniform(2)));
  }

  std::optional<SurfaceEllipse> ellipseAt(const Particle& particle) const
  {
    if (surface_)
    {
      return particle.place ? surface_->at(particle.place) : std::nullopt;
    }
    const Vec3 centre{plane_.domain().wrap(0, particle.position.x),
                      plane_.domain().wrap(1, particle.position.y)};
    const std::optional<Ellipse> ellipse = plane_.at(centre.x, centre.y);
    const Axes2 axes = ellipse ? axesOf(ellipse->g) : Axes2();
    return ellipse ? std::optional(SurfaceEllipse{
                         {}, {centre, axes.majorAxis(), axes.minorAxis()}, worldAxes[2]})
                   : std::nullopt;
  }

  bool admits(const SurfaceEllipse& ellipse) const
  {
    return surface_ ? surface_->admits(ellipse) : plane_.admits(ellipseOf(ellipse.glyph));
  }

  /// With its copies across the periodic borders that are near.
  void addTo(DisjointEllipses& placed, const SurfaceEllipse& ellipse) const
  {
    const Domain& domain = plane_.domain();
    for (int i = 0; i < 9; ++i)
    {
      SurfaceEllipse copy = ellipse;
      bool needed = true;
      for (int axis = 0; axis < 2; ++axis)
      {
        const int shift = (axis == 0 ? i % 3 : i / 3) - 1;
        copy.glyph.centre[axis] += shift * domain.size[axis];
        needed = needed && (shift == 0 || (domain.periodic[axis] && !surface_));
      }
      if (needed)
      {
        placed.add(copy);
      }
    }
  }

private:
  const Flow& flow_;
  MetricField plane_;
  std::optional<SurfaceMetric> surface_;
  std::vector<double> areaUpTo_;
  Vec3 margin_;
  Vec3 size_;
};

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

std::vector<Drifter> drift(const Flow& flow, const MetricGrid& grid, const DriftOptions& options,
                           const Execution& execution)
{
  const Ground ground(flow, grid, options);
  const double wanted = candidatesEach * options.count * ground.birthAreaOverDomain();
  requireMemory(200 * wanted, "NumberOfSamples");
  const auto count = static_cast<Index>(wanted);
  std::vector<std::optional<Drifter>> candidates(count);
  const int ticks = flow.clock().ticks;
  execution.stage(0, 0.6).forRanges(count, 256, [&](Index begin, Index end) {
    for (Index rank = begin; rank < end; ++rank)
    {
      const Random own = Random(options.seed).stream(rank);
      const Flow::Birth birth = flow.birthAt(own.below(0, ticks));
      Particle particle = ground.birthplace(own.stream(birth.generation));
      flow.carry(particle, birth.leg, ticks);
      if (const std::optional<SurfaceEllipse> ellipse = ground.ellipseAt(particle))
      {
        // The first lives began before the first tick. Ids stay exact as doubles.
        const Index id = ((birth.generation + 1) & ((1 << 20) - 1)) * count + rank;
        candidates[rank] = {
            *ellipse, id,
            saturate(static_cast<float>(std::min(birth.age, 1 - birth.age) / growing))};
      }
    }
  });

  std::vector<Drifter> shown;
  SurfaceEllipses obstacles;
  DisjointEllipses placed(obstacles);
  for (Index rank = 0; rank < count; ++rank)
  {
    if (rank % 256 == 0)
    {
      execution.checkpoint(0.6 + 0.4 * rank / count);
    }
    std::optional<Drifter>& one = candidates[rank];
    const auto fits = [&](double factor) {
      const SurfaceEllipse smaller = resized(one->ellipse, factor);
      return placed.hasRoom(smaller) && ground.admits(smaller);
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
      ground.addTo(placed, one->ellipse);
      shown.push_back(*one);
    }
  }
  return shown;
}

} // namespace ft::packing
