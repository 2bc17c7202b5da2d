#include "Core/Techniques/SpotNoise/Weights.h"

#include "Core/Geometry/Periodic.h"

#include <boost/math/special_functions/erf.hpp>

namespace ft::spot
{

// A table is several times faster than the polar method, which would cost more than the
// convolution.
Weights::Weights(const SpotNoiseOptions& options)
  : mean_(options.normalize ? 0 : static_cast<float>(options.mean)),
    deviation_(options.normalize && options.deviation > 0 ? 1
                                                          : static_cast<float>(options.deviation)),
    borders_(options.borders), random_(options.seed)
{
  const auto tabulate = [](bool gaussian) {
    std::vector<float> quantiles(levels);
    for (int i = 0; i < levels; ++i)
    {
      const float even = static_cast<float>(2 * i + 1) / levels - 1;
      quantiles[i] =
          gaussian ? std::sqrt(2.0F) * boost::math::erf_inv(even) : std::sqrt(3.0F) * even;
    }
    return quantiles;
  };
  static const std::vector<float> gaussian = tabulate(true);
  static const std::vector<float> uniform = tabulate(false);
  quantiles_ = (options.noise == SpotWeights::Gaussian ? gaussian : uniform).data();
}

void Weights::fillRow(const Lattice& lattice, int x, int y, int count, float* row) const
{
  std::fill_n(row, count, 0.0F);
  const Lattice wrapping = noiseLattice(lattice, borders_);
  const Box held = wrapping.clipped({{x, y, 0}, {x + count, y + 1, 1}});
  if (held.empty())
  {
    return;
  }
  forRuns(wrapping, held.begin[0], held.end[0], [&](int start, int column, int length) {
    // One draw of 64 random bits serves several pixels.
    constexpr int perDraw = 64 / levelBits;
    Index pixel = lattice.box().offset(column, wrapping.wrap(1, y));
    std::uint64_t bits = random_.bits(pixel / perDraw) >> (levelBits * (pixel % perDraw));
    for (int i = 0; i < length; ++i)
    {
      row[start - x + i] = (*this)(bits);
      bits = ++pixel % perDraw == 0 ? random_.bits(pixel / perDraw) : bits >> levelBits;
    }
  });
}

} // namespace ft::spot
