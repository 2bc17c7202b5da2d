#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Blocks on their way to another rank, as bytes. A parcel holds any number, one after another.

/// Adds an image, or else all points of a block and no cells, with the arrays.
void packBlock(Block block, std::string& parcel);
/// Adds some cells of a block, cut into their parts, with their points and all arrays.
void packCells(const Block& block, const std::vector<Index>& cells, int divisions,
               std::string& parcel);

/// The blocks in all parcels, in order.
Blocks unpack(std::vector<std::string> parcels);

/// Collective: copies of all ranks' arrays, in rank order.
Arrays gatherArrays(Arrays own, const Ranks& ranks);

} // namespace ft
