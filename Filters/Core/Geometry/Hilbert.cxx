#include "Core/Geometry/Hilbert.h"

#include "Core/Runtime/RadixSort.h"

namespace ft
{
namespace
{

/// For each of the curve's four orientations and four bits of x and y: eight bits of the index,
/// above two bits of the next orientation.
const std::array<std::uint16_t, 1024> hilbertSteps = []() noexcept {
  std::array<std::uint16_t, 1024> steps{};
  for (unsigned entry = 0; entry < steps.size(); ++entry)
  {
    bool swapped = (entry & 256) != 0;
    bool flipped = (entry & 512) != 0;
    unsigned index = 0;
    for (int bit = 3; bit >= 0; --bit)
    {
      const bool right = ((entry >> (bit + (swapped ? 0 : 4))) & 1) != unsigned{flipped};
      const bool up = ((entry >> (bit + (swapped ? 4 : 0))) & 1) != unsigned{flipped};
      index = 4 * index + (right ? (up ? 2 : 3) : (up ? 1 : 0));
      swapped ^= !up;
      flipped ^= !up && right;
    }
    steps[entry] = static_cast<std::uint16_t>(4 * index + (swapped ? 1 : 0) + (flipped ? 2 : 0));
  }
  return steps;
}();

/// The curve cannot tell the points of a tight cluster apart. This orders them by halving.
void orderCluster(std::uint64_t* begin, std::uint64_t* end,
                  const std::function<Vec3(Index)>& placeOf, bool byX, const Execution& execution)
{
  if (end - begin <= 8)
  {
    std::sort(begin, end);
    return;
  }
  if (end - begin > 4096)
  {
    execution.checkpoint(1);
  }
  const auto place = [&](std::uint64_t key) {
    return std::pair{placeOf(static_cast<Index>(key & 0xFFFFFFFF))[byX ? 0 : 1], key};
  };
  std::uint64_t* middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end, [&](auto a, auto b) { return place(a) < place(b); });
  orderCluster(begin, middle, placeOf, !byX, execution);
  orderCluster(middle, end, placeOf, !byX, execution);
}

} // namespace

std::uint32_t hilbertIndex(double side, double x, double y)
{
  const double scale = 65535 / side;
  const auto u = static_cast<unsigned>(std::clamp(scale * x, 0.0, 65535.0));
  const auto v = static_cast<unsigned>(std::clamp(scale * y, 0.0, 65535.0));
  std::uint32_t index = 0;
  unsigned step = 0;
  for (int shift = 12; shift >= 0; shift -= 4)
  {
    step = hilbertSteps[(step & 3) << 8 | ((u >> shift) & 15) << 4 | ((v >> shift) & 15)];
    index = index << 8 | step >> 2;
  }
  return index;
}

std::vector<int> hilbertOrder(Index count, const std::function<Vec3(Index)>& placeOf, double side,
                              const Execution& execution)
{
  UnsetVector<std::uint64_t> keys(count);
  execution.step(0, 2).forRanges(count, 8192, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      const Vec3 place = placeOf(i);
      keys[i] = std::uint64_t{hilbertIndex(side, place.x, place.y)} << 32 | i;
    }
  });
  radixSort(
      keys, 32, [](std::uint64_t key) { return key >> 32; }, execution.step(1, 2));
  // Looking at every 32nd key finds each run of more than 64 equal ones.
  const auto before = [](std::uint64_t a, std::uint64_t b) { return a >> 32 < b >> 32; };
  for (Index i = 0; i + 32 < count; i += 32)
  {
    if (!before(keys[i], keys[i + 32]))
    {
      const auto [first, last] =
          std::equal_range(keys.data(), keys.data() + count, keys[i], before);
      if (last - first > 64)
      {
        orderCluster(first, last, placeOf, true, execution);
      }
      i = last - keys.data() - 32;
    }
  }
  std::vector<int> order(keys.size());
  std::transform(keys.begin(), keys.end(), order.begin(),
                 [](std::uint64_t key) { return static_cast<int>(key & 0xFFFFFFFF); });
  return order;
}

} // namespace ft
