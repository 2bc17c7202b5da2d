#include "Core/Packing/NearestKernel.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Packing/NearestKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;

void findOwners(const std::vector<Site>& sites, Probes& probes)
{
  const hn::CappedTag<float, 16> tag;
  const hn::RebindToSigned<decltype(tag)> intTag;
  const auto far = hn::Set(tag, std::numeric_limits<float>::max());
  auto farthest = hn::Zero(tag);
  auto left = farthest;
  auto bottom = farthest;
  auto right = farthest;
  auto top = farthest;
  for (std::size_t at = 0; at < Probes::count; at += hn::Lanes(tag))
  {
    const auto x = hn::LoadU(tag, &probes.x[at]);
    const auto y = hn::LoadU(tag, &probes.y[at]);
    auto owner = hn::Zero(tag);
    auto distance = hn::Set(tag, -1);
    auto unsettled = hn::Eq(owner, owner);
    // Each round tries the next nearest site where the last one was screened.
    while (!hn::AllFalse(tag, unsettled))
    {
      auto best = far;
      auto winner = owner;
      auto winnerX = x;
      auto winnerY = y;
      for (std::size_t i = 0; i < sites.size(); ++i)
      {
        const Site& site = sites[i];
        const auto siteX = hn::Set(tag, site.x);
        const auto siteY = hn::Set(tag, site.y);
        const auto dx = x - siteX;
        const auto dy = y - siteY;
        const auto squared =
            (hn::Set(tag, site.g.xx) * dx + hn::Set(tag, 2 * site.g.xy) * dy) * dx +
            hn::Set(tag, site.g.yy) * dy * dy;
        const auto closer = hn::And(squared<best, squared> distance);
        best = hn::IfThenElse(closer, squared, best);
        winner = hn::IfThenElse(closer, hn::Set(tag, static_cast<float>(i)), winner);
        winnerX = hn::IfThenElse(closer, siteX, winnerX);
        winnerY = hn::IfThenElse(closer, siteY, winnerY);
      }
      unsettled = hn::And(unsettled, best < far);
      owner = hn::IfThenElse(unsettled, winner, owner);
      distance = hn::IfThenElse(unsettled, best, distance);

      auto screening = hn::Zero(tag);
      for (const Site& site : sites)
      {
        const auto siteX = hn::Set(tag, site.x);
        const auto siteY = hn::Set(tag, site.y);
        screening =
            hn::Min(screening, (winnerX - siteX) * (x - siteX) + (winnerY - siteY) * (y - siteY));
      }
      const auto outside = hn::And(unsettled, best > hn::Set(tag, 1));
      unsettled = hn::And(outside, screening < hn::Zero(tag));

      // A site screens from within the circle that has the probe and its owner for a diameter.
      const auto half = hn::IfThenElseZero(hn::AndNot(unsettled, outside), hn::Set(tag, 0.5F));
      const auto radius =
          half * hn::Sqrt((winnerX - x) * (winnerX - x) + (winnerY - y) * (winnerY - y));
      left = hn::Min(left, half * (winnerX + x) - radius);
      right = hn::Max(right, half * (winnerX + x) + radius);
      bottom = hn::Min(bottom, half * (winnerY + y) - radius);
      top = hn::Max(top, half * (winnerY + y) + radius);
    }
    farthest = hn::Max(farthest, distance);
    hn::StoreU(hn::ConvertTo(intTag, owner), intTag, &probes.owner[at]);
    hn::StoreU(distance, tag, &probes.squaredDistance[at]);
  }
  probes.farthest = hn::GetLane(hn::MaxOfLanes(tag, farthest));
  probes.exposed = {hn::GetLane(hn::MinOfLanes(tag, left)),
                    hn::GetLane(hn::MinOfLanes(tag, bottom)),
                    hn::GetLane(hn::MaxOfLanes(tag, right)), hn::GetLane(hn::MaxOfLanes(tag, top))};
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
