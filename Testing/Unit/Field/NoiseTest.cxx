#include "Core/Grid/Noise.h"
#include "Support/Fields.h"
#include "Support/Measures.h"

#include <gtest/gtest.h>

#include <complex>

namespace ft::test
{
namespace
{

constexpr std::array allNoises{NoiseType::White, NoiseType::Butterworth, NoiseType::Pink,
                               NoiseType::Spots};
constexpr int side = 256;

/// The mean power at 48 frequencies on a ring, by direct transforms.
double powerAt(const Raster<float>& image, double frequency)
{
  double power = 0;
  for (int i = 0; i < 48; ++i)
  {
    const auto turn = [&](double share) {
      return std::polar(1.0, 2 * pi * std::round(side * frequency * share) / side);
    };
    const std::complex<double> perColumn = turn(std::cos(pi * i / 48));
    const std::complex<double> perRow = turn(std::sin(pi * i / 48));
    std::complex<double> sum;
    for (int y = 0; y < side; ++y)
    {
      std::complex<double> row;
      for (int x = 0; x < side; ++x)
      {
        row = row * perColumn + (image(x, y) - 0.5);
      }
      sum = sum * perRow + row;
    }
    power += std::norm(sum);
  }
  return power;
}

Raster<float> tile(const NoiseOptions& options)
{
  const Lattice lattice{{side, side, 1}, {true, true, false}};
  return makeNoise(lattice, lattice.box(), options, threaded(2));
}

TEST(Noise, AnyPieceEqualsTheWhole)
{
  for (const Lattice& lattice : {Lattice{{90, 70, 1}, {true, false, false}}, Lattice{{20, 18, 16}}})
  {
    for (const NoiseType type : allNoises)
    {
      const NoiseOptions options{type, 0.1};
      const Raster<float> whole = makeNoise(lattice, lattice.box(), options, threaded(3));
      EXPECT_TRUE(sameBits(makeNoise(lattice, lattice.box().intersection({{7, 5, 0}, {19, 60, 9}}),
                                     options, Execution()),
                           whole));
      EXPECT_GE(*std::min_element(whole.begin(), whole.end()), 0);
      EXPECT_LE(*std::max_element(whole.begin(), whole.end()), 1);
    }
  }
}

TEST(Noise, ButterworthHalvesThePowerAtItsCutoff)
{
  for (const double cutoff : {0.25, 0.1})
  {
    const Raster<float> image = tile({NoiseType::Butterworth, cutoff});
    const double passed = powerAt(image, cutoff / 2);
    EXPECT_NEAR(powerAt(image, cutoff) / passed, 0.5, 0.25);
    EXPECT_LT(powerAt(image, 1.9 * cutoff) / passed, 0.02);
  }
}

TEST(Noise, PinkAmplitudeFallsAsOneOverF)
{
  const Raster<float> image = tile({NoiseType::Pink});
  EXPECT_NEAR(std::log(powerAt(image, 0.03) / powerAt(image, 0.24)) / std::log(8.0), 2, 0.35);
}

TEST(Noise, SpotsCoverTheirShare)
{
  const Raster<float> image = tile({NoiseType::Spots, 0.25, 4, 0.05});
  EXPECT_NEAR(meanOf(image, image.box()), 0.05, 0.005);
}

TEST(Noise, SmoothNoiseTilesWithoutASeam)
{
  const Raster<float> image = tile({NoiseType::Butterworth, 0.03});
  for (int y = 0; y < side; ++y)
  {
    EXPECT_NEAR(image(0, y), image(side - 1, y), 0.06);
  }
}

} // namespace
} // namespace ft::test
