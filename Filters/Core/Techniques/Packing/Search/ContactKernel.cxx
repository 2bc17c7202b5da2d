#include "Core/Techniques/Packing/Search/Overlaps.h"

#include <tuple>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/Search/ContactKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

void keepOverlapping(std::vector<Pair>& pairs, const Ellipses& ellipses, const Domain& domain,
                     double growth)
{
  constexpr std::size_t batch = 64;
  std::array<std::array<float, batch>, 6> g;
  std::array<std::array<double, batch>, 2> apart;
  std::array<int, batch> overlaps;
  const double shrink = 1 / growth;
  std::size_t kept = 0;
  for (std::size_t first = 0; first < pairs.size(); first += batch)
  {
    const std::size_t count = std::min(batch, pairs.size() - first);
    // Whole vectors, of which the last repeats a pair, are faster than a remainder.
    const std::size_t padded = (count + 15) / 16 * 16;
    for (std::size_t i = 0; i < padded; ++i)
    {
      const Pair& pair = pairs[first + std::min(i, count - 1)];
      const Ellipse& a = ellipses[pair.first];
      const Ellipse& b = ellipses[pair.second];
      const Vec3 shift = pair.shift(domain);
      apart[0][i] = b.x + shift.x - a.x;
      apart[1][i] = b.y + shift.y - a.y;
      std::tie(g[0][i], g[1][i], g[2][i], g[3][i], g[4][i], g[5][i]) =
          std::tie(a.g.xx, a.g.yy, a.g.xy, b.g.xx, b.g.yy, b.g.xy);
    }
    // The compiler makes vectors of this loop for each target.
    for (std::size_t i = 0; i < padded; ++i)
    {
      const Contact contact({g[0][i], g[1][i], g[2][i]}, {g[3][i], g[4][i], g[5][i]},
                            shrink * apart[0][i], shrink * apart[1][i]);
      overlaps[i] = (contact.apartAtOne() ? 0 : 1) * (contact.apartAtPeak() ? 0 : 1);
    }
    for (std::size_t i = 0; i < count; ++i)
    {
      pairs[kept] = pairs[first + i];
      kept += overlaps[i];
    }
  }
  pairs.resize(kept);
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(keepOverlapping);

void keepOverlapping(std::vector<Pair>& pairs, const Ellipses& ellipses, const Domain& domain,
                     double growth)
{
  HWY_DYNAMIC_DISPATCH(keepOverlapping)(pairs, ellipses, domain, growth);
}

} // namespace ft::packing
#endif
