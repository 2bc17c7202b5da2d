#pragma once

#include "Core/Geometry/Periodic.h"
#include "Core/Runtime/LargeVector.h"
#include "Core/Techniques/Convolution/Pass.h"

namespace ft::lic
{

/// The pixel two rows above `at`, which is worth prefetching while a row of `box` is read. The rows
/// of a tile are too short for the processor to read ahead by itself.
inline Pixel rowAhead(const Lattice& lattice, const Box& box, const Pixel& at)
{
  return {at[0], lattice.wrap(1, std::min(at[1] + 2, box.end[1] - 1)), lattice.wrap(2, at[2])};
}

/// A copy of the field and the texture around one tile, laid out for vector gathers. Periodic axes
/// are unrolled and a wall of pixels that end any streamline surrounds it, so that streamlines need
/// no bounds checks.
struct Window
{
  /// A streamline reads at most this far past its last open pixel.
  static constexpr int wall = 4;
  static constexpr float directionUnit = 32767;

  /// Throws unless every worker can have a window for tiles of this size.
  static void requireRoom(const Box& tile, const Pass& pass, const Execution& execution);

  void load(const Box& tile, const Pass& pass);

  int offset(int x, int y, int z) const { return static_cast<int>(box.offset(x, y, z)); }

  /// What a streamline needs of a pixel, side by side, so that one load fetches two neighbours'.
  struct Cell
  {
    /// The bits of the direction: x in the low 16 and y in the high ones. The type is float only
    /// because compilers write pairs of one type far faster.
    float xy = 0;
    /// The texture's first channel. NaN ends a streamline.
    float tone = noValue;
  };

  Box box;
  UnsetVector<Cell> cells;
  /// In the unit of x and y; empty in a plane.
  LargeVector<float> directionZ;
  /// One plane for each further channel.
  std::vector<float> colors;
  /// Each pixel's length; empty if they are all the same.
  std::vector<float> lengths;
};

} // namespace ft::lic
