#include "Core/Field/Fourier.h"

#include "Core/Field/Random.h"
#include "Support/Fields.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

TEST(Fourier, EqualsTheDefiningSumAndInvertsAtAnySize)
{
  for (const auto& [width, height] : {std::pair{16, 12}, {37, 10}, {1, 19}, {7, 1}})
  {
    Raster<Complex> signal(Box::ofSize(width, height));
    for (Index i = 0; i < signal.size(); ++i)
    {
      signal.begin()[i] = {Random(1).gaussian(i), Random(2).gaussian(i)};
    }
    Raster<Complex> values = signal.clone();
    fourierTransform(values, threaded(2));
    for (int k = 0; k < width * height; ++k)
    {
      std::complex<double> sum;
      for (int i = 0; i < width * height; ++i)
      {
        const int rows = (k / width) * (i / width);
        const double turns = 1.0 * (k % width) * (i % width) / width + 1.0 * rows / height;
        sum += std::complex<double>(signal.begin()[i]) * std::polar(1.0, -2 * pi * turns);
      }
      ASSERT_LT(std::abs(Complex(sum) - values.begin()[k]), 1e-3) << width << " by " << height;
    }
    inverseFourierTransform(values, threaded(2));
    for (Index i = 0; i < signal.size(); ++i)
    {
      ASSERT_LT(std::abs(signal.begin()[i] - values.begin()[i]), 1e-5);
    }
  }
}

TEST(Fourier, SimultaneousTransformsGiveTheBitsOfOneThread)
{
  const auto spectrum = [](Index width, const Execution& execution) {
    Raster<Complex> values(Box::ofSize(90 + static_cast<int>(width), 53));
    for (Index i = 0; i < values.size(); ++i)
    {
      values.begin()[i] = Random(1).gaussian(i);
    }
    fourierTransform(values, execution);
    return std::vector<Complex>(values.begin(), values.end());
  };
  threaded(4).forEach(
      32, [&](Index i) { EXPECT_EQ(spectrum(i, threaded(3)), spectrum(i, Execution())); });
}

} // namespace
} // namespace ft::test
