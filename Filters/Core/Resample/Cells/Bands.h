#pragma once

#include "Core/Grid/Lattice.h"

namespace ft
{

/// Cuts a box into bands of whole rows, which are drawn one at a time.
struct Bands
{
  explicit Bands(const Box& whole) : box(whole), halvings(whole.size(2) > 1 ? 2 : 4) {}

  /// The bands that some pixels of the box lie in, by their places along y and z.
  Box holding(const Box& pixels) const
  {
    const auto of = [&](const Pixel& at, int back) {
      return Pixel{back, ((at[1] - back - box.begin[1]) >> halvings) + back,
                   ((at[2] - back - box.begin[2]) >> halvings) + back};
    };
    return {of(pixels.begin, 0), of(pixels.end, 1)};
  }

  Box pixelsOf(const Pixel& band) const
  {
    const int height = 1 << halvings;
    const Pixel first{box.begin[0], box.begin[1] + height * band[1],
                      box.begin[2] + height * band[2]};
    return box.intersection({first, {box.end[0], first[1] + height, first[2] + height}});
  }

  Box box;
  /// A band is two to this power high, and as deep.
  int halvings;
};

} // namespace ft
