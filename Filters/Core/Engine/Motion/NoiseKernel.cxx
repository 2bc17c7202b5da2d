#include "Core/Engine/Motion/NoiseKernel.h"

#include "Core/Grid/Lattice.h"
#include "Core/Runtime/Random.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Engine/Motion/NoiseKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

#ifndef FT_NOISE_TABLE
#define FT_NOISE_TABLE
namespace ft
{
namespace
{

constexpr int tableSide = 1024;
/// The table repeats its first row and columns, so that a lookup need not wrap.
constexpr int tableStride = tableSide + 64;

const std::uint8_t* noiseTable()
{
  static const std::vector<std::uint8_t> table = [] {
    std::vector<std::uint8_t> values(Index{tableStride} * (tableSide + 1));
    std::generate(values.begin(), values.end(), [i = -1]() mutable {
      ++i;
      return Random(0).below(i / tableStride % tableSide * tableSide + i % tableStride % tableSide,
                             256);
    });
    return values;
  }();
  return table.data();
}

} // namespace
} // namespace ft
#endif

HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

/// Finds each pixel's place in the table, in 256ths of an entry.
void placeInTable(int seed, const std::vector<Vec3>& nodes, int stride, double fineness,
                  std::int32_t* HWY_RESTRICT columns, std::int32_t* HWY_RESTRICT rows)
{
  const double shiftX = seed % tableSide;
  const double shiftY = (seed >> 10) % tableSide;
  for (std::size_t node = 0; node + 1 < nodes.size(); ++node, columns += stride, rows += stride)
  {
    const Vec3 left = nodes[node];
    const Vec3 step = nodes[node + 1] - left;
    for (int i = 0; i < stride; ++i)
    {
      const double x = fineness * (left.x + 1.0 / stride * i * step.x);
      const double y = fineness * (left.y + 1.0 / stride * i * step.y);
      // The large offset makes the numbers positive, so that truncation rounds down.
      const auto column = static_cast<Index>(256 * (0.8 * x + 0.6 * y + shiftX) + 0x1p44);
      const auto row = static_cast<Index>(256 * (0.8 * y - 0.6 * x + shiftY) + 0x1p44);
      columns[i] = static_cast<std::int32_t>(column & (256 * tableSide - 1));
      rows[i] = static_cast<std::int32_t>(row & (256 * tableSide - 1));
    }
  }
}

HWY_INLINE Ints blend(Ints a, Ints b, Ints share) { return hn::ShiftLeft<8>(a) + (b - a) * share; }

void addFlatNoise(int seed, const std::vector<Vec3>& nodes, int stride, double fineness,
                  double weight, std::vector<double>& sums)
{
  std::vector<std::int32_t> columns(sums.size() + 16);
  std::vector<std::int32_t> rows(columns.size());
  std::vector<float> noise(columns.size());
  placeInTable(seed, nodes, stride, fineness, columns.data(), rows.data());

  const auto* table = reinterpret_cast<const std::int32_t*>(noiseTable());
  const Ints byte = hn::Set(ints, 255);
  for (std::size_t i = 0; i < sums.size(); i += laneCount())
  {
    const Ints x = hn::LoadU(ints, &columns[i]);
    const Ints y = hn::LoadU(ints, &rows[i]);
    const Ints at = hn::ShiftRight<8>(y) * hn::Set(ints, tableStride) + hn::ShiftRight<8>(x);
    // The two lowest bytes of each are neighbours in a row.
    const Ints low = hn::GatherOffset(ints, table, at);
    const Ints high = hn::GatherOffset(ints, table, at + hn::Set(ints, tableStride));
    const Ints sum = blend(blend(low & byte, hn::ShiftRight<8>(low) & byte, x & byte),
                           blend(high & byte, hn::ShiftRight<8>(high) & byte, x & byte), y & byte);
    store(all(1.1F) * (hn::ConvertTo(floats, sum) / all(255 << 16) - all(0.5F)), &noise[i]);
  }
  for (std::size_t i = 0; i < sums.size(); ++i)
  {
    sums[i] += weight * noise[i];
  }
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(addFlatNoise);

void addFlatNoise(int seed, const std::vector<Vec3>& nodes, int stride, double fineness,
                  double weight, std::vector<double>& sums)
{
  HWY_DYNAMIC_DISPATCH(addFlatNoise)(seed, nodes, stride, fineness, weight, sums);
}

} // namespace ft
#endif
