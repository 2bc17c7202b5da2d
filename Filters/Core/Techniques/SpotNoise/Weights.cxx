#include "Core/Techniques/SpotNoise/Weights.h"

namespace ft::spot
{
namespace
{

std::vector<float> uniformQuantiles(int count)
{
  std::vector<float> quantiles(count);
  for (int i = 0; i < count; ++i)
  {
    quantiles[i] = static_cast<float>(std::sqrt(12.0) * ((i + 0.5) / count - 0.5));
  }
  return quantiles;
}

/// Newton's method on the normal distribution function, starting each root from the last.
std::vector<float> gaussianQuantiles(int count)
{
  std::vector<float> quantiles(count);
  double x = 0;
  for (int i = count / 2; i < count; ++i)
  {
    for (double step = 1; std::abs(step) > 1e-4; x += step)
    {
      const double excess = std::erfc(x / std::sqrt(2.0)) / 2 - (1 - (i + 0.5) / count);
      step = excess * std::sqrt(2 * pi) * std::exp(x * x / 2);
    }
    quantiles[i] = static_cast<float>(x);
    quantiles[count - 1 - i] = -quantiles[i];
  }
  return quantiles;
}

} // namespace

// A table is several times faster than the polar method, which would cost more than the
// convolution.
Weights::Weights(const SpotNoiseOptions& options)
  : mean_(options.normalize ? 0 : static_cast<float>(options.mean)),
    deviation_(options.normalize && options.deviation > 0 ? 1
                                                          : static_cast<float>(options.deviation)),
    circular_(options.circular), random_(options.seed)
{
  static const std::vector<float> gaussian = gaussianQuantiles(levels);
  static const std::vector<float> uniform = uniformQuantiles(levels);
  quantiles_ = (options.gaussianNoise ? gaussian : uniform).data();
}

void Weights::fillRun(Index first, int count, float* run) const
{
  // One draw of 64 random bits serves several pixels.
  constexpr int perDraw = 64 / levelBits;
  std::uint64_t bits = random_.bits(first / perDraw) >> (levelBits * (first % perDraw));
  for (Index pixel = first; pixel < first + count;)
  {
    *run++ = (*this)(bits);
    bits = ++pixel % perDraw == 0 ? random_.bits(pixel / perDraw) : bits >> levelBits;
  }
}

void Weights::fillRow(const Lattice& lattice, int x, int y, int count, float* row) const
{
  const Lattice wrapping = circular_ ? Lattice{lattice.size, {true, true, false}} : lattice;
  const int width = lattice.size[0];
  const int line = wrapping.wrap(1, y);
  for (int done = 0; done < count;)
  {
    const int column = wrapping.wrap(0, x + done);
    const int length = std::min(count - done, width - wrapIndex(x + done, width));
    if (line < 0 || column < 0)
    {
      std::fill_n(row + done, length, 0.0F);
    }
    else
    {
      fillRun(Index{line} * width + column, length, row + done);
    }
    done += length;
  }
}

} // namespace ft::spot
