#include "Core/Techniques/Convolution/Pass.h"

namespace ft::lic
{
namespace
{

/// Pass::computes() without a branch, so that the compiler makes vector code of it.
template <int Dimension>
int flagRun(const float* __restrict directions, const float* __restrict magnitudes, Index count,
            Range window, std::uint8_t* __restrict flags)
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

} // namespace

int Pass::flagComputed(Index first, int count, std::uint8_t* flags) const
{
  const int dimension = field.direction.channels();
  return (dimension == 2 ? flagRun<2> : flagRun<3>)(field.direction.begin() + first * dimension,
                                                    field.magnitude.begin() + first, count,
                                                    options.magnitudeWindow, flags);
}

} // namespace ft::lic
