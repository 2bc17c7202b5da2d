#include "Core/Techniques/Convolution/VectorKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Convolution/PixelKernels.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ft::lic::HWY_NAMESPACE
{

// Plain code that the compiler vectorizes for each target.

template <int Dimension, int Channels>
void pack(const float* HWY_RESTRICT directions, const float* HWY_RESTRICT texture, Index count,
          Window::Cell* HWY_RESTRICT cells, float* HWY_RESTRICT z)
{
  // The bias makes truncation round to nearest.
  const auto biased = [](float component) {
    return static_cast<std::int32_t>(component * Window::directionUnit + 32768.5F) - 32768;
  };
  for (Index i = 0; i < count; ++i)
  {
    const std::int32_t packed = biased(directions[Dimension * i + 1]) * 65536 +
                                (biased(directions[Dimension * i]) & 0xFFFF);
    const std::int32_t rise = Dimension == 3 ? biased(directions[Dimension * i + 2]) : 0;
    const float tone = texture[Channels * i];
    std::memcpy(&cells[i].xy, &packed, sizeof packed);
    cells[i].tone = (packed | rise) == 0 ? noValue : tone;
    if (Dimension == 3)
    {
      z[i] = static_cast<float>(rise);
    }
  }
}

void packCells(const float* directions, const float* texture, int channels, int count,
               Window::Cell* cells, float* z)
{
  const bool grey = channels == 1;
  (z == nullptr ? (grey ? pack<2, 1> : pack<2, 3>) : (grey ? pack<3, 1> : pack<3, 3>))(
      directions, texture, count, cells, z);
}

template <int Dimension>
int flag(const float* HWY_RESTRICT directions, const float* HWY_RESTRICT magnitudes, Index count,
         Range window, std::uint8_t* HWY_RESTRICT flags)
{
  int computed = 0;
  for (Index i = 0; i < count; ++i)
  {
    const float* d = directions + Dimension * i;
    const int points = std::abs(d[0]) + std::abs(d[1]) + std::abs(d[Dimension - 1]) > 0;
    const int computes = points & static_cast<int>(magnitudes[i] >= window.low) &
                         static_cast<int>(magnitudes[i] <= window.high);
    flags[i] = static_cast<std::uint8_t>(computes);
    computed += computes;
  }
  return computed;
}

int flagComputed(const Pass& pass, Index first, int count, std::uint8_t* flags)
{
  const int dimension = pass.field.direction.channels();
  return (dimension == 2 ? flag<2> : flag<3>)(pass.field.direction.begin() + first * dimension,
                                              pass.field.magnitude.begin() + first, count,
                                              pass.options.magnitudeWindow, flags);
}

template <int Channels> void resolve(CanvasRow row, float* HWY_RESTRICT values)
{
  for (Index i = 0; i < row.count; ++i)
  {
    const float* sums = row.sums + (Channels + 1) * i;
    // Depositing a line blurs a little, so lines under a pixel long fade to the unconvolved
    // texture.
    const float given = row.lengths[i];
    const float length = given < 1 ? given : 1;
    const float weight = sums[Channels];
    const float convolved = length * (weight > 0 ? 1.0F : 0.0F);
    const float share = row.rowShare * row.shares[i];
    for (int c = 0; c < Channels; ++c)
    {
      const float mean = sums[c] / (weight + (weight > 0 ? 0.0F : 1.0F));
      const float plain = c == 0 ? row.cells[i].tone : row.colors[(c - 1) * row.plane + i];
      values[Channels * i + c] = share * (convolved * mean + (1 - convolved) * plain);
    }
  }
}

void resolveRow(const CanvasRow& row, int channels, float* values)
{
  (channels == 1 ? resolve<1> : resolve<3>)(row, values);
}

} // namespace ft::lic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::lic
{

HWY_EXPORT(packCells);
HWY_EXPORT(flagComputed);
HWY_EXPORT(resolveRow);

void packCells(const float* directions, const float* texture, int channels, int count,
               Window::Cell* cells, float* z)
{
  HWY_DYNAMIC_DISPATCH(packCells)(directions, texture, channels, count, cells, z);
}

int flagComputed(const Pass& pass, Index first, int count, std::uint8_t* flags)
{
  return HWY_DYNAMIC_DISPATCH(flagComputed)(pass, first, count, flags);
}

void resolveRow(const CanvasRow& row, int channels, float* values)
{
  HWY_DYNAMIC_DISPATCH(resolveRow)(row, channels, values);
}

} // namespace ft::lic
#endif
