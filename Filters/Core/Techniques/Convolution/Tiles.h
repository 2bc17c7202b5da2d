#pragma once

#include "Core/Runtime/Ranks.h"

/// The fixed, overlapping tiles that the Fast method works in.
namespace ft::lic
{

struct Tile
{
  /// The pixels that the tile owns. The cores of all tiles fill the lattice without overlap.
  Box core;
  /// The core with the overlap. It may lie past a periodic border.
  Box extent;
};

/// A tile's share in the pixels of its extent, along one axis. Neighbours' shares add up to one.
std::vector<float> sharesOn(const Tile& tile, int axis, const Lattice& lattice);

/// Adds up tiles to an image. A tile that several ranks need is made by one of them.
class Mosaic
{
public:
  /// Collective.
  Mosaic(const Lattice& lattice, Raster<float>& image, Ranks ranks);

  /// The tiles that have a part in the image.
  const std::vector<Tile>& tiles() const { return tiles_; }
  /// Whether this rank is to make a tile.
  bool isOwn(Index tile) const { return makers_[tile] == ranks_.index(); }

  /// Takes what an own tile adds to its extent, from any thread. A tile may be left out.
  void lay(Index tile, const Raster<float>& values);

  /// Collective: adds the other ranks' tiles, and the overlaps.
  void finish(const Execution& execution);

private:
  /// What a tile adds to the pixels that other tiles own.
  struct Spills
  {
    /// Where each run of values goes, and its length.
    std::vector<std::pair<float*, int>> runs;
    std::vector<float> values;
  };

  /// `values` holds at least the tile's part in the image.
  void place(Index tile, const Raster<float>& values);

  Lattice lattice_;
  Raster<float>& image_;
  Ranks ranks_;
  /// The image's box on each rank.
  std::vector<Box> boxes_;
  std::vector<Tile> tiles_;
  /// For each tile: the rank that makes it, what it adds to its neighbours, and its parts that
  /// other ranks need, each with that rank.
  std::vector<int> makers_;
  std::vector<Spills> spills_;
  std::vector<std::vector<std::pair<int, Raster<float>>>> forOthers_;
};

} // namespace ft::lic
