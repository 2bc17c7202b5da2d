#pragma once

#include "Core/Techniques/PUPs/Render.h"
#include "Core/Techniques/PUPs/WeightKernel.h"

namespace ft::pups
{

/// Which control points have weight in each of the tiles under a box. Tiles are fixed to the
/// lattice, and their lists do not depend on the box.
/// Unlike a PointGrid, it lists a point in every tile that its polygon touches.
struct Tiles
{
  /// A control point, or a periodic copy of it, and the pixels of one tile that it may reach.
  struct Entry
  {
    Edge identity;
    PixelRect span;
  };

  Tiles(const ControlNet& net, const Box& box, const RenderOptions& options,
        const Execution& execution);

  /// The pixels that a tile computes. It does not deliver the outermost ones, which only serve to
  /// find the borders of cells for antialiasing.
  static Box pixelsOf(const Pixel& tile);

  Box grid;
  /// The tile at offset i in `grid` has the entries from `firstEntry[i]` up to `firstEntry[i + 1]`.
  std::vector<Index> firstEntry;
  std::vector<Entry> entries;
};

} // namespace ft::pups
