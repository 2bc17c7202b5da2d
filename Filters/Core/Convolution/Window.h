#pragma once

#include "Core/Convolution/Pass.h"

namespace ft::lic
{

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

  Box box;
  /// x in the low 16 bits and y in the high ones, so that one gather fetches both.
  std::vector<std::int32_t> directionXY;
  /// In the same unit; empty in a plane.
  std::vector<float> directionZ;
  /// One plane per channel. NaN in the first ends a streamline.
  std::vector<float> texture;
  /// Each pixel's length; empty if they are all the same.
  std::vector<float> lengths;
};

} // namespace ft::lic
