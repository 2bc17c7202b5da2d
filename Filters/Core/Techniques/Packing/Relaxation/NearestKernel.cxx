#include "Core/Techniques/Packing/Relaxation/NearestKernel.h"

#include "Core/Techniques/Packing/Search/Batches.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/Relaxation/NearestKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

/// A vector of probes, with the site that each has tried last and its squared distance.
struct Trial
{
  Floats x;
  Floats y;
  Ints owner;
  Floats distance;
  Flags screened;
};

/// Tries the sites for each probe, the nearest first, until one is not screened. It also finds the
/// rectangle in which a site that is not listed could change a result.
class OwnerSearch
{
public:
  HWY_INLINE explicit OwnerSearch(const std::vector<Site>& sites) : sites_(sites) {}

  /// Moves each trial on to the nearest site beyond its last, if there is one. Several vectors at
  /// once hide one another's waits.
  template <bool First, std::size_t Count> HWY_INLINE void tryNext(std::array<Trial, Count>& trials)
  {
    const Floats far = all(std::numeric_limits<float>::max());
    std::array<Floats, Count> best;
    best.fill(far);
    Ints index = hn::Zero(ints);
    for (const Site& site : sites_)
    {
      for (std::size_t i = 0; i < Count; ++i)
      {
        const Floats dx = trials[i].x - all(site.x);
        const Floats dy = trials[i].y - all(site.y);
        const Floats squared =
            (all(site.g.xx) * dx + all(2 * site.g.xy) * dy) * dx + all(site.g.yy) * dy * dy;
        const Flags closer =
            First ? squared < best[i] : hn::And(squared < best[i], trials[i].distance < squared);
        best[i] = hn::IfThenElse(closer, squared, best[i]);
        trials[i].owner = hn::IfThenElse(hn::RebindMask(ints, closer), index, trials[i].owner);
      }
      index = index + hn::Set(ints, 1);
    }

    static_assert(sizeof(Site) == 5 * sizeof(float));
    std::array<Four, Count> owners;
    for (std::size_t i = 0; i < Count; ++i)
    {
      owners[i] = gatherFour(&sites_[0].x, Offsets(trials[i].owner * hn::Set(ints, 5)));
    }
    std::array<Floats, Count> screening;
    screening.fill(all(0));
    for (const Site& site : sites_)
    {
      for (std::size_t i = 0; i < Count; ++i)
      {
        screening[i] =
            hn::Min(screening[i], (owners[i].a - all(site.x)) * (trials[i].x - all(site.x)) +
                                      (owners[i].b - all(site.y)) * (trials[i].y - all(site.y)));
      }
    }
    for (std::size_t i = 0; i < Count; ++i)
    {
      Trial& trial = trials[i];
      const Flags outside = hn::And(best[i] < far, all(1) < best[i]);
      trial.distance = hn::IfThenElse(best[i] < far, best[i], trial.distance);
      trial.screened = hn::And(outside, screening[i] < all(0));
      include(trial, owners[i].a, owners[i].b, hn::AndNot(trial.screened, outside));
    }
  }

  HWY_INLINE void report(Probes& probes) const
  {
    probes.farthest = largest(farthest_);
    probes.exposed = {smallest(left_), smallest(bottom_), largest(right_), largest(top_)};
  }

private:
  /// A site screens from within the circle that has the probe and its owner for a diameter.
  HWY_INLINE void include(const Trial& trial, Floats x, Floats y, Flags exposed)
  {
    const Floats half = hn::IfThenElseZero(exposed, all(0.5F));
    const Floats radius =
        half * hn::Sqrt((x - trial.x) * (x - trial.x) + (y - trial.y) * (y - trial.y));
    left_ = hn::Min(left_, half * (x + trial.x) - radius);
    right_ = hn::Max(right_, half * (x + trial.x) + radius);
    bottom_ = hn::Min(bottom_, half * (y + trial.y) - radius);
    top_ = hn::Max(top_, half * (y + trial.y) + radius);
    farthest_ = hn::Max(farthest_, trial.distance);
  }

  const std::vector<Site>& sites_;
  Floats farthest_ = all(0);
  Floats left_ = all(0);
  Floats bottom_ = all(0);
  Floats right_ = all(0);
  Floats top_ = all(0);
};

void findOwners(const std::vector<Site>& sites, Probes& probes)
{
  OwnerSearch search(sites);
  std::array<unsigned, Probes::count / 32> screened{};
  std::array<Trial, 4> trials;
  for (int at = 0; at < Probes::count;)
  {
    for (int i = 0, next = at; i < sizeOf(trials); ++i, next += laneCount())
    {
      trials[i] = {load(&probes.x[next]), load(&probes.y[next]), hn::Zero(ints), all(-1),
                   everyLane()};
    }
    search.tryNext<true>(trials);
    for (const Trial& trial : trials)
    {
      screened[at / 32] |= bitsOf(trial.screened) << at % 32;
      hn::StoreU(trial.owner, ints, &probes.owner[at]);
      store(trial.distance, &probes.squaredDistance[at]);
      at += laneCount();
    }
  }

  // Few probes are screened, so they are brought together for the further rounds.
  std::array<int, Probes::count> waiting;
  int count = 0;
  for (int i = 0; i < Probes::count / 32; ++i)
  {
    forBits(screened[i], [&](int bit) { waiting[count++] = 32 * i + bit; });
  }
  while (count > 0)
  {
    std::array<int, 16> taken;
    for (int lane = 0; lane < laneCount(); ++lane)
    {
      taken[lane] = waiting[std::max(0, count - 1 - lane)];
    }
    const int used = std::min(count, laneCount());
    count -= used;
    const Ints at = hn::LoadU(ints, taken.data());
    std::array trial{Trial{gather(probes.x.data(), at), gather(probes.y.data(), at),
                           hn::GatherIndex(ints, probes.owner.data(), at),
                           gather(probes.squaredDistance.data(), at), everyLane()}};
    search.tryNext<false>(trial);
    hn::ScatterIndex(trial[0].owner, ints, probes.owner.data(), at);
    hn::ScatterIndex(trial[0].distance, floats, probes.squaredDistance.data(), at);
    forLanes(hn::And(trial[0].screened, hn::FirstN(floats, used)),
             [&](int lane) { waiting[count++] = taken[lane]; });
  }
  search.report(probes);
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(findOwners);

void findOwners(const std::vector<Site>& sites, Probes& probes)
{
  HWY_DYNAMIC_DISPATCH(findOwners)(sites, probes);
}

} // namespace ft::packing
#endif
