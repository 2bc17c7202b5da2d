#include "Core/Packing/NearestKernel.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Packing/NearestKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Field/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

void findOwners(const std::vector<Site>& sites, Probes& probes)
{
  const auto far = all(std::numeric_limits<float>::max());
  auto farthest = hn::Zero(floats);
  auto left = farthest;
  auto bottom = farthest;
  auto right = farthest;
  auto top = farthest;
  for (std::size_t at = 0; at < Probes::count; at += laneCount())
  {
    const auto x = load(&probes.x[at]);
    const auto y = load(&probes.y[at]);
    auto owner = hn::Zero(floats);
    auto distance = all(-1);
    auto unsettled = everyLane();
    // Each round tries the next nearest site where the last one was screened.
    while (!hn::AllFalse(floats, unsettled))
    {
      auto best = far;
      auto winner = owner;
      auto winnerX = x;
      auto winnerY = y;
      for (std::size_t i = 0; i < sites.size(); ++i)
      {
        const Site& site = sites[i];
        const auto siteX = all(site.x);
        const auto siteY = all(site.y);
        const auto dx = x - siteX;
        const auto dy = y - siteY;
        const auto squared =
            (all(site.g.xx) * dx + all(2 * site.g.xy) * dy) * dx + all(site.g.yy) * dy * dy;
        const auto closer = hn::And(squared<best, squared> distance);
        best = hn::IfThenElse(closer, squared, best);
        winner = hn::IfThenElse(closer, all(static_cast<float>(i)), winner);
        winnerX = hn::IfThenElse(closer, siteX, winnerX);
        winnerY = hn::IfThenElse(closer, siteY, winnerY);
      }
      unsettled = hn::And(unsettled, best < far);
      owner = hn::IfThenElse(unsettled, winner, owner);
      distance = hn::IfThenElse(unsettled, best, distance);

      auto screening = hn::Zero(floats);
      for (const Site& site : sites)
      {
        const auto siteX = all(site.x);
        const auto siteY = all(site.y);
        screening =
            hn::Min(screening, (winnerX - siteX) * (x - siteX) + (winnerY - siteY) * (y - siteY));
      }
      const auto outside = hn::And(unsettled, best > all(1));
      unsettled = hn::And(outside, screening < hn::Zero(floats));

      // A site screens from within the circle that has the probe and its owner for a diameter.
      const auto half = hn::IfThenElseZero(hn::AndNot(unsettled, outside), all(0.5F));
      const auto radius =
          half * hn::Sqrt((winnerX - x) * (winnerX - x) + (winnerY - y) * (winnerY - y));
      left = hn::Min(left, half * (winnerX + x) - radius);
      right = hn::Max(right, half * (winnerX + x) + radius);
      bottom = hn::Min(bottom, half * (winnerY + y) - radius);
      top = hn::Max(top, half * (winnerY + y) + radius);
    }
    farthest = hn::Max(farthest, distance);
    hn::StoreU(toInts(owner), ints, &probes.owner[at]);
    store(distance, &probes.squaredDistance[at]);
  }
  probes.farthest = largest(farthest);
  probes.exposed = {smallest(left), smallest(bottom), largest(right), largest(top)};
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
