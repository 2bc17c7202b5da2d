#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// A face of a solid cell, by the places of its points among the cell's.
struct SkinFace
{
  Index cell = 0;
  std::vector<int> points;
};

/// Collective: for each block, the faces that belong to only one visible cell of any block or rank.
/// `cellSize` is a typical cell's width, and must be the same on all ranks.
std::vector<std::vector<SkinFace>> findSkin(const Blocks& blocks, double cellSize,
                                            const Ranks& ranks, const Execution& execution);

} // namespace ft
