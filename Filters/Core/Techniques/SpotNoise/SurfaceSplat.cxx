#include "Core/Engine/Motion/CarriedNoise.h"
#include "Core/Techniques/SpotNoise/Crowding.h"
#include "Core/Techniques/SpotNoise/Kernels.h"
#include "Core/Techniques/SpotNoise/Methods.h"

#include <atomic>

namespace ft::spot
{
namespace
{

/// Spreads spots evenly by area, and adds each to the texels that lie under it once the surface
/// around its centre has been laid flat.
class SurfaceSplatter
{
public:
  SurfaceSplatter(const SurfaceDomain& domain, const Job& job)
    : domain_(domain), job_(job), spots_(job.field, job.options),
      crowding_(job.options, job.profile), weights_(job.options),
      total_(crowding_.peak() * domain.area()), sums_(job.box.count())
  {
    const double strongest =
        weights_.bound() * crowding_.gainOf(spots_.full()) *
        std::sqrt(job.profile.pictureMeanSquare + (job.options.shape == SpotShape::Image ? 0 : 1));
    unit_ = std::max(strongest, 1e-30) / (1 << 28);
  }

  Index count() const { return static_cast<Index>(total_); }

  void addSpots(Index begin, Index end, Unfolder& unfolder)
  {
    for (Index i = begin; i < end; ++i)
    {
      const Flow* flow = job_.options.flow;
      const CarriedLayer layer =
          flow ? carriedLayer(*flow, static_cast<int>(i % carriedLayers), job_.options.seed)
               : CarriedLayer{{}, 0, job_.options.seed};
      const Random random = Random(layer.seed).stream(i);
      SurfacePoint centre =
          domain_.placeByArea((static_cast<double>(i) + random.uniform(0)) / total_, random);
      if (flow)
      {
        Particle particle = flow->particleAt(centre);
        flow->carry(particle, layer.birth.leg, flow->clock().ticks);
        centre = particle.place;
      }
      if (!centre)
      {
        continue;
      }
      const double fading = flow ? std::sqrt(carriedLayers) * layer.weight : 1;
      const Pixel texel = domain_.pixelAt(centre);
      const Spot spot = spots_.at(texel[0], texel[1]);
      if (crowding_.keeps(spot, random.uniform(3)))
      {
        addSpot(spot, centre, fading * weights_(random.bits(4)) * crowding_.gainOf(spot) / unit_,
                unfolder);
      }
    }
  }

  float valueAt(int x, int y) const
  {
    return spots_.at(x, y).gain > 0
               ? toFloat(unit_ * static_cast<double>(sums_[job_.box.offset(x, y)]))
               : noValue;
  }

private:
  Vec3 directionAt(const SurfacePoint& point) const
  {
    const Pixel texel = domain_.pixelAt(point);
    return domain_.atlas().directionAt(job_.field, texel[0], texel[1]);
  }

  /// A bent spot's axis is the parabola v = k u^2, where u runs along `direction`. This is the k
  /// for which it has the field's direction at u = `length`.
  float bendTowards(const SurfacePoint& centre, const Vec3& direction, float length) const
  {
    const SurfaceDomain::Step step = domain_.step(centre, length * normalized(direction));
    const Vec3 there = project(step.atEnd, directionAt(step.place));
    const double slope = direction == Vec3{} ? 0 : there.y / there.x;
    return std::isnan(slope) ? 0 : static_cast<float>(std::clamp(slope, -1.0, 1.0)) / (2 * length);
  }

  void addSpot(const Spot& spot, const SurfacePoint& centre, double weight, Unfolder& unfolder)
  {
    const auto [along, across] = boundsOf(job_.options.shape, spot);
    const Vec3 direction = directionAt(centre);
    const bool bent = job_.options.method == SpotMethod::Bent;
    const float ahead = bent ? bendTowards(centre, direction, 0.7F * along) : 0;
    const float behind = bent ? bendTowards(centre, direction, -0.7F * along) : 0;
    auto& [offsets, u, v] =
        unfolder.unfold(domain_.atlas(), centre, direction, along,
                        across + std::max(std::abs(ahead), std::abs(behind)) * along * along);
    for (std::size_t i = 0; i < offsets.size() && bent; ++i)
    {
      v[i] -= (u[i] > 0 ? ahead : behind) * u[i] * u[i];
    }
    u.resize(offsets.size() + lanes);
    v.resize(u.size());
    weighPlaces(job_.profile, spot, static_cast<Index>(offsets.size()), u.data(), v.data());
    for (std::size_t i = 0; i < offsets.size(); ++i)
    {
      sums_[offsets[i]].fetch_add(static_cast<Index>(std::clamp(weight * u[i], -1e14, 1e14)),
                                  std::memory_order_relaxed);
    }
  }

  const SurfaceDomain& domain_;
  const Job& job_;
  SpotField spots_;
  Crowding crowding_;
  Weights weights_;
  /// How many spots are proposed.
  double total_;
  /// By texel: the sum of the spots, in whole numbers of `unit_`, so that the order of the spots
  /// does not matter.
  std::vector<std::atomic<Index>> sums_;
  double unit_;
};

} // namespace

Raster<float> splat(const SurfaceDomain& domain, const Job& job, const Execution& execution)
{
  SurfaceSplatter splatter(domain, job);
  const Index run =
      1 + static_cast<Index>(1e5 / boundsArea(job.options.shape, sized(job.options, 1, 1)));
  execution.forEachWith<Unfolder>(
      (splatter.count() + run - 1) / run, [&](Index i, Unfolder& unfolder) {
        splatter.addSpots(i * run, std::min(splatter.count(), (i + 1) * run), unfolder);
      });
  Raster<float> image(job.box);
  execution.aside().forPixels(job.box,
                              [&](int x, int y, int) { image(x, y) = splatter.valueAt(x, y); });
  domain.atlas().mend(image, execution.aside());
  return image;
}

} // namespace ft::spot
