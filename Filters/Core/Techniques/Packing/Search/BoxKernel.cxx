#include "Core/Techniques/Packing/Search/BoxKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Packing/Search/BoxKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::packing::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

using BitList = std::array<int, BoxGroup::size>;

/// The set bits of each byte. Highway 1.0's Compress copies a table like this on every call.
constexpr std::array<BitList, 256> bitLists = [] {
  std::array<BitList, 256> lists{};
  for (int byte = 0; byte < 256; ++byte)
  {
    for (int bit = 0, count = 0; bit < BoxGroup::size; count += byte >> bit++ & 1)
    {
      lists[byte][count] = bit;
    }
  }
  return lists;
}();

/// Writes `first` plus each set bit, then some spare numbers, and returns how many are set.
HWY_INLINE int listBits(unsigned byte, int first, int* list)
{
  const BitList set = bitLists[byte];
  for (int i = 0; i < BoxGroup::size; ++i)
  {
    list[i] = first + set[i];
  }
  return static_cast<int>(hwy::PopCount(byte));
}

/// Single boxes have no span.
template <bool Single>
HWY_INLINE int listInGroups(const BoxGroup* groups, const int* listed, int count,
                            const BoxQuery& query, int from, int* places)
{
  const Doubles x = wide(query.rect.x);
  const Doubles y = wide(query.rect.y);
  const Doubles halfWidth = wide(query.rect.halfWidth);
  const Doubles halfHeight = wide(query.rect.halfHeight);
  const Doubles reach = wide(query.reach);
  int* next = places;
  for (int k = 0; k < count; ++k)
  {
    const BoxGroup& group = groups[listed[k]];
    unsigned wanted = 0;
    for (int i = 0; i < BoxGroup::size; i += static_cast<int>(hn::Lanes(doubles)))
    {
      const Doubles width = Single ? halfWidth : halfWidth + widened(&group.spanX[i]);
      const Doubles height = Single ? halfHeight : halfHeight + widened(&group.spanY[i]);
      const auto meets = hn::And(hn::Abs(hn::LoadU(doubles, &group.x[i]) - x) <=
                                     width + reach * widened(&group.halfWidth[i]),
                                 hn::Abs(hn::LoadU(doubles, &group.y[i]) - y) <=
                                     height + reach * widened(&group.halfHeight[i]));
      wanted |= bitsOf(meets, doubles) << i;
    }
    const int first = listed[k] * BoxGroup::size;
    wanted &= 255U << std::clamp(from - first, 0, BoxGroup::size);
    next += listBits(wanted, first, next);
  }
  return static_cast<int>(next - places);
}

void listBoxes(const std::vector<UnsetVector<BoxGroup>>& levels, int level, int lowest,
               const int* listed, int count, const BoxQuery& query, BoxList& list)
{
  // The levels take turns with two lists, and the lowest has the caller's.
  decltype(list.places) spare;
  for (;; --level)
  {
    int* places = (level - lowest) % 2 == 0 ? list.places.data() : spare.data();
    const BoxGroup* groups = levels[level].data();
    const int from = query.from >> 3 * level;
    count = level == 0 ? listInGroups<true>(groups, listed, count, query, from, places)
                       : listInGroups<false>(groups, listed, count, query, from, places);
    listed = places;
    if (level == lowest || count > BoxList::together)
    {
      break;
    }
  }
  list.level = level;
  list.count = count;
  std::copy_n(spare.begin(), listed == spare.data() ? count : 0, list.places.begin());
}

int listMeetings(const BoxGroup* groups, int own, const std::vector<NearGroup>& near,
                 const Domain& domain, bool onlyLater, int* places, int* others)
{
  const BoxGroup& boxes = groups[own];
  int count = 0;
  for (int box = 0; box < BoxGroup::size; ++box)
  {
    const Doubles halfWidth = wide(boxes.halfWidth[box]);
    const Doubles halfHeight = wide(boxes.halfHeight[box]);
    Doubles x = wide(boxes.x[box]);
    Doubles y = wide(boxes.y[box]);
    int first = 0;
    for (const auto& [number, periods] : near)
    {
      if (domain.periodic[0] || domain.periodic[1])
      {
        x = wide(boxes.x[box] - periods[0] * domain.size[0]);
        y = wide(boxes.y[box] - periods[1] * domain.size[1]);
      }
      const BoxGroup& group = groups[number];
      unsigned wanted = 0;
      for (int i = 0; i < BoxGroup::size; i += static_cast<int>(hn::Lanes(doubles)))
      {
        const auto meets = hn::And(hn::Abs(hn::LoadU(doubles, &group.x[i]) - x) <=
                                       halfWidth + widened(&group.halfWidth[i]),
                                   hn::Abs(hn::LoadU(doubles, &group.y[i]) - y) <=
                                       halfHeight + widened(&group.halfHeight[i]));
        wanted |= bitsOf(meets, doubles) << i;
      }
      wanted &= 255U << (onlyLater && number == own ? box + 1 : 0);
      std::fill_n(places + count, BoxGroup::size, own * BoxGroup::size + box);
      count += listBits(wanted, first, others + count);
      first += BoxGroup::size;
    }
  }
  return count;
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(listBoxes);
HWY_EXPORT(listMeetings);

void listBoxes(const std::vector<UnsetVector<BoxGroup>>& levels, int level, int lowest,
               const int* listed, int count, const BoxQuery& query, BoxList& list)
{
  HWY_DYNAMIC_DISPATCH(listBoxes)(levels, level, lowest, listed, count, query, list);
}

int listMeetings(const BoxGroup* groups, int own, const std::vector<NearGroup>& near,
                 const Domain& domain, bool onlyLater, int* places, int* others)
{
  return HWY_DYNAMIC_DISPATCH(listMeetings)(groups, own, near, domain, onlyLater, places, others);
}

} // namespace ft::packing
#endif
