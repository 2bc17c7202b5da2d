#include "Core/Techniques/Synthesis/DistanceKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Techniques/Synthesis/DistanceKernel.cxx"
#include <hwy/foreach_target.h>

#include "Core/Runtime/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace ft::synthesis::HWY_NAMESPACE
{

using namespace ft::HWY_NAMESPACE;

HWY_INLINE Floats plusTerm(Floats sum, const DistanceTerm& term, Index at)
{
  const Floats difference = load(term.tones + at) - all(term.tone);
  return sum + all(term.weight) * difference * difference;
}

float rowDistances(const std::vector<DistanceTerm>& terms, Index offset, int count,
                   float* distances)
{
  // Four sums are kept at once, so that no addition waits for the one before it.
  const int n = laneCount();
  for (int i = 0; i < count; i += 4 * n)
  {
    Floats a = all(0);
    Floats b = a;
    Floats c = a;
    Floats d = a;
    for (const DistanceTerm& term : terms)
    {
      a = plusTerm(a, term, offset + i);
      b = plusTerm(b, term, offset + i + n);
      c = plusTerm(c, term, offset + i + n + n);
      d = plusTerm(d, term, offset + i + n + n + n);
    }
    store(a, distances + i);
    store(b, distances + i + n);
    store(c, distances + i + n + n);
    store(d, distances + i + n + n + n);
  }
  const Floats far = all(std::numeric_limits<float>::max());
  Floats least = far;
  for (int i = 0; i < count; i += n)
  {
    least = hn::Min(least, hn::IfThenElse(hn::FirstN(floats, count - i), load(distances + i), far));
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
