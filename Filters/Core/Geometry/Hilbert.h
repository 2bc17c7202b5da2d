#pragma once

#include "Core/Grid/Vec3.h"
#include "Core/Runtime/ProgressCounter.h"

namespace ft
{

/// The place of a point along a Hilbert curve through the square from the origin to `side`.
/// CGAL's Hilbert sorts slow packing by a tenth, or by more where the data lies in patches.
std::uint32_t hilbertIndex(double side, double x, double y);

/// The numbers of `count` points along that curve. `placeOf` is called from any thread.
std::vector<int> hilbertOrder(Index count, const std::function<Vec3(Index)>& placeOf, double side,
                              const Execution& execution);

/// Calls `insert(i)` on ever denser samples of sites that are numbered along such a curve.
/// That keeps the work of each insertion into a triangulation small.
template <class Insert>
void insertInRounds(std::size_t count, const Execution& execution, const Insert& insert)
{
  ProgressCounter countStep(execution, static_cast<double>(count));
  constexpr std::size_t coarsest = 1 << 21;
  for (std::size_t stride = coarsest; stride > 0; stride /= 8)
  {
    for (std::size_t i = 0; i < count; i += stride)
    {
      if (stride == coarsest || i % (8 * stride) != 0)
      {
        countStep();
        insert(static_cast<int>(i));
      }
    }
  }
}

} // namespace ft
