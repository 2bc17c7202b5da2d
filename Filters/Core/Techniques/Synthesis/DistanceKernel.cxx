#include "Core/Techniques/Synthesis/DistanceKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/DistanceKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances)
{
  const Floats far = all(std::numeric_limits<float>::max());
  Floats least = far;
  for (int first = 0; first < count; first += 4 * laneCount())
  {
    // Four sums are kept at once, so that no addition waits for the one before it.
    std::array<Floats, 4> sums{all(0), all(0), all(0), all(0)};
    for (const DistanceTerm& term : terms)
    {
      for (Index k = 0; k < 4; ++k)
      {
        const Floats difference =
            load(term.tones + offset + first + k * laneCount()) - all(term.tone);
        sums[k] = sums[k] + all(term.weight) * difference * difference;
      }
    }
    for (int k = 0, i = first; k < 4 && i < count; ++k, i += laneCount())
    {
      store(sums[k], distances + i);
      least = hn::Min(least, hn::IfThenElse(hn::FirstN(floats, count - i), sums[k], far));
    }
  }
  return smallest(least);
}

} // namespace ft::synthesis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ft::synthesis
{

HWY_EXPORT(rowDistances);

float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances)
{
  return HWY_DYNAMIC_DISPATCH(rowDistances)(terms, offset, count, distances);
}

} // namespace ft::synthesis
#endif
