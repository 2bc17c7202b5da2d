#pragma once

#include "Core/Data/Dataset.h"

namespace ft
{

/// Blocks on their way to another rank, as bytes. A parcel holds any number, one after another.

/// Adds an image.
void packImage(const Block& part, std::string& parcel);
/// Adds all points of a block with their arrays, and no cells.
void packPoints(const Block& block, std::string& parcel);
/// Adds some cells of a block, cut into their parts, with their points and all arrays.
void packCells(const Block& block, const std::vector<Index>& cells, int divisions,
               std::string& parcel);

/// The blocks in all parcels, in order.
Blocks unpack(std::vector<std::string> parcels);

} // namespace ft
