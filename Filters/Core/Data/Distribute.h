#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// All functions here are collective.

/// The geometry of the image whose pieces the ranks hold; nothing if none holds any.
std::optional<ImageGeometry> wholeGeometry(const Blocks& pieces, const Ranks& ranks);

/// A block with the points `wanted`, fetched from all ranks; none if the own piece holds them.
Blocks fetchImage(const Blocks& pieces, const ImageGeometry& whole, const Box& wanted,
                  const Ranks& ranks);

/// All of a distributed image, on every rank. The block has no `image` if the dataset is empty or
/// of another kind.
Block gatherImage(const Dataset& piece, const Ranks& ranks);

/// The points of all blocks and ranks, in order, with the point arrays that they all have. Ghost
/// points are left out. Ranks other than the root get none, unless `toAll` is set.
Block gatherPoints(const Blocks& blocks, const Ranks& ranks, bool toAll = false);

} // namespace ft
