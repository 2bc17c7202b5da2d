#pragma once

#include "Core/Techniques/PUPs/ControlNet.h"
#include "Core/Techniques/PUPs/WeightKernel.h"

namespace ft::pups
{

/// The pixels that a tile delivers along each side. It computes one more all round, to find the
/// borders of cells for antialiasing.
constexpr int tileCore = tileSide - 2;

/// A control point, or a periodic copy of it, as it touches one tile.
struct TileEntry
{
  Edge identity;
  PixelRect span;
};

/// Which control points have weight in each of the tiles under a box. Tiles are fixed to the
/// lattice, and their lists do not depend on the box.
/// Unlike a PointGrid, it lists a point in every tile that its polygon touches.
class Tiles
{
public:
  Tiles(const ControlNet& net, const Box& box, double axisLength, double pitch,
        const Execution& execution);

  Index count() const { return tiles_.count(); }

  /// The pixels that the tile computes, with the extra one all round.
  Box pixels(Index tile) const;

  const TileEntry* begin(Index tile) const { return entries_.data() + firstEntry_[tile]; }
  const TileEntry* end(Index tile) const { return begin(tile + 1); }

private:
  Box tiles_;
  std::vector<Index> firstEntry_;
  std::vector<TileEntry> entries_;
};

} // namespace ft::pups
