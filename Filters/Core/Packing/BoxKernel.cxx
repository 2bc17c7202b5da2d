#include "Core/Packing/BoxKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Packing/BoxKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Field/Lanes-inl.h"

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

int listBoxes(const BoxGroup* groups, const int* listed, int count, const BoxQuery& query,
              int* places)
{
  constexpr hn::CappedTag<double, BoxGroup::size> doubles;
  constexpr hn::Rebind<float, decltype(doubles)> narrow;
  const auto x = hn::Set(doubles, query.rect.x);
  const auto y = hn::Set(doubles, query.rect.y);
  const auto halfWidth = hn::Set(doubles, query.rect.halfWidth);
  const auto halfHeight = hn::Set(doubles, query.rect.halfHeight);
  const auto reach = hn::Set(doubles, query.reach);
  int* next = places;
  for (int k = 0; k < count; ++k)
  {
    const BoxGroup& group = groups[listed[k]];
    unsigned wanted = 0;
    for (int i = 0; i < BoxGroup::size; i += static_cast<int>(hn::Lanes(doubles)))
    {
      const auto wide = [&](const auto& values) HWY_ATTR {
        return hn::PromoteTo(doubles, hn::LoadU(narrow, &values[i]));
      };
      const auto meets =
          hn::And(hn::Abs(hn::LoadU(doubles, &group.x[i]) - x) <=
                      halfWidth + wide(group.spanX) + reach * wide(group.halfWidth),
                  hn::Abs(hn::LoadU(doubles, &group.y[i]) - y) <=
                      halfHeight + wide(group.spanY) + reach * wide(group.halfHeight));
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(doubles, meets, bits.data());
      wanted |= unsigned{bits[0]} << i;
    }
    const int first = listed[k] * BoxGroup::size;
    wanted &= 255U << std::clamp(query.from - first, 0, BoxGroup::size);
    const BitList set = bitLists[wanted];
    for (int i = 0; i < BoxGroup::size; ++i)
    {
      next[i] = first + set[i];
    }
    next += hwy::PopCount(wanted);
  }
  return static_cast<int>(next - places);
}

} // namespace ft::packing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::packing
{

HWY_EXPORT(listBoxes);

int listBoxes(const BoxGroup* groups, const int* listed, int count, const BoxQuery& query,
              int* places)
{
  return HWY_DYNAMIC_DISPATCH(listBoxes)(groups, listed, count, query, places);
}

} // namespace ft::packing
#endif
