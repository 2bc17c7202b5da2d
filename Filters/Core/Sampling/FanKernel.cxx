#include "Core/Sampling/FanKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Sampling/FanKernel.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// The loops over a batch are plain, and the compiler makes vectors of them for each target.
HWY_BEFORE_NAMESPACE();
namespace ft::HWY_NAMESPACE
{

void findSlopes(FanBatch& batch)
{
  for (int t = 0; t < batch.triangles; ++t)
  {
#pragma GCC unroll 1
    for (int i = 0; i < FanBatch::size; ++i)
    {
      const double firstX = batch.rimX[t][i] - batch.hubX[i];
      const double firstY = batch.rimY[t][i] - batch.hubY[i];
      const double secondX = batch.rimX[t + 1][i] - batch.hubX[i];
      const double secondY = batch.rimY[t + 1][i] - batch.hubY[i];
      const double inverse = 1 / (firstX * secondY - firstY * secondX);
      auto& slopeX = batch.slopeX[t];
      auto& slopeY = batch.slopeY[t];
      slopeX[1][i] = inverse * secondY;
      slopeX[2][i] = inverse * -firstY;
      slopeX[0][i] = -slopeX[1][i] - slopeX[2][i];
      slopeY[1][i] = inverse * -secondX;
      slopeY[2][i] = inverse * firstX;
      slopeY[0][i] = -slopeY[1][i] - slopeY[2][i];
    }
  }
}

std::uint64_t stepFans(FanBatch& batch, double least)
{
  FanBatch::Each<double> across;
  FanBatch::Each<double> up;
  FanBatch::Each<std::uint64_t> bits;
#pragma GCC unroll 1
  for (int i = 0; i < FanBatch::size; ++i)
  {
    const int wraps = batch.x[i] + 1 >= batch.right[i] ? 1 : 0;
    const int left = batch.left[i];
    batch.x[i] = wraps != 0 ? left : batch.x[i] + 1;
    batch.y[i] += wraps;
    across[i] = batch.x[i] - batch.hubX[i];
    up[i] = batch.y[i] - batch.hubY[i];
    bits[i] = static_cast<unsigned>(batch.y[i] < batch.top[i]) << i;
  }
  std::uint64_t all = 0;
  for (int t = 0; t < batch.triangles; ++t)
  {
    std::uint64_t near = 0;
#pragma GCC unroll 1
    for (int i = 0; i < FanBatch::size; ++i)
    {
      const auto& slopeX = batch.slopeX[t];
      const auto& slopeY = batch.slopeY[t];
      const double hub = 1 + slopeY[0][i] * up[i] + slopeX[0][i] * across[i];
      const double first = slopeY[1][i] * up[i] + slopeX[1][i] * across[i];
      const double second = slopeY[2][i] * up[i] + slopeX[2][i] * across[i];
      batch.weights[t][0][i] = hub;
      batch.weights[t][1][i] = first;
      batch.weights[t][2][i] = second;
      const double lower = first < second ? first : second;
      // A triangle without area has no finite weight for the hub, and so fails the test.
      const std::uint64_t bit = bits[i];
      near |= (lower < hub ? lower : hub) + 0 * hub >= least ? bit : 0;
    }
    all |= near << FanBatch::size * t;
  }
  return all;
}

} // namespace ft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft
{

HWY_EXPORT(findSlopes);
HWY_EXPORT(stepFans);

void findSlopes(FanBatch& batch) { HWY_DYNAMIC_DISPATCH(findSlopes)(batch); }

std::uint64_t stepFans(FanBatch& batch, double least)
{
  return HWY_DYNAMIC_DISPATCH(stepFans)(batch, least);
}

} // namespace ft
#endif
