#include "Core/Grid/Fourier.h"

#include "Core/Runtime/Random.h"
#include "Support/Fields.h"

#include <gtest/gtest.h>

namespace ft::test
{
namespace
{

std::vector<Complex> noiseOfLength(Index length)
{
  std::vector<Complex> line(length);
  for (Index i = 0; i < length; ++i)
  {
    line[i] = {Random(1).gaussian(i), Random(2).gaussian(i)};
  }
  return line;
}

TEST(Fourier, EqualsTheDefiningSumAndInvertsAtAnySize)
{
  for (const int length : {1, 7, 16, 37, 120})
  {
    const std::vector<Complex> line = noiseOfLength(length);
    std::vector<Complex> spectrum(length);
    std::vector<Complex> back(length);
    const LineTransform transform(length);
    transform.forward(line.data(), spectrum.data());
    transform.backward(spectrum.data(), back.data());
    for (int k = 0; k < length; ++k)
    {
      std::complex<double> sum;
      for (int i = 0; i < length; ++i)
      {
        sum += std::complex<double>(line[i]) * std::polar(1.0, -2 * pi * k * i / length);
      }
      ASSERT_LT(std::abs(Complex(sum) - spectrum[k]), 1e-4) << length;
      ASSERT_LT(std::abs(line[k] - back[k] / static_cast<float>(length)), 1e-5) << length;
    }
  }
}

TEST(Fourier, SimultaneousTransformsGiveTheBitsOfOneThread)
{
  const auto spectrumOf = [](Index length) {
    std::vector<Complex> spectrum(length);
    LineTransform(static_cast<int>(length)).forward(noiseOfLength(length).data(), spectrum.data());
    return spectrum;
  };
  std::vector<std::vector<Complex>> together(32);
  threaded(4).forEach(32, [&](Index i) { together[i] = spectrumOf(90 + i); });
  for (Index i = 0; i < 32; ++i)
  {
    EXPECT_EQ(together[i], spectrumOf(90 + i));
  }
}

} // namespace
} // namespace ft::test
