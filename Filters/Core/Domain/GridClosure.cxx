#include "Core/Domain/GridClosure.h"

#include "Core/Data/Distribute.h"

#include <cmath>
#include <map>

namespace ft
{
namespace
{

/// The points of a grid's piece that lie in the whole grid's first or last column.
Block endColumns(const Block& grid, const Range& columns)
{
  const Box& points = *grid.curvilinear;
  std::vector<int> slots;
  std::vector<Index> ids;
  std::vector<Vec3> positions;
  for (int slot = 2 * points.begin[1]; slot < 2 * points.end[1]; ++slot)
  {
    const Pixel at{static_cast<int>(slot % 2 == 0 ? columns.low : columns.high),
                   floorDivide(slot, 2), points.begin[2]};
    if (points.contains(at[0], at[1], at[2]))
    {
      slots.push_back(slot);
      ids.push_back(points.offset(at[0], at[1], at[2]));
      positions.push_back(grid.mesh->point(ids.back()));
    }
  }
  Block ends{uniformMesh(Array::of("Points", positions)), {Array::of(closingSlotName, slots)}};
  for (const Array& array : grid.arrays)
  {
    if (!array.onCells && grid.find(array))
    {
      ends.arrays.push_back(array.take(ids));
    }
  }
  return ends;
}

} // namespace

Blocks closingCells(const Dataset& input, const InputGeometry& geometry, const Ranks& ranks)
{
  if (input.kind != Dataset::Kind::Curvilinear || (geometry.seamPeriod == 0 && !geometry.globe) ||
      geometry.dimension != 2)
  {
    return {};
  }
  const Box points = input.blocks.empty() ? Box{} : *input.blocks[0].curvilinear;
  const Range columns =
      ranks.combine(points.empty() ? Range{} : Range{1.0 * points.begin[0], points.end[0] - 1.0});
  const Block ends =
      gatherPoints(points.empty() ? Blocks{} : Blocks{endColumns(input.blocks[0], columns)}, ranks);

  std::map<int, Index> ids;
  std::vector<Vec3> positions;
  for (Index id = 0; id < ends.size(false); ++id)
  {
    ids[static_cast<int>(findArray(ends.arrays, closingSlotName)->at(id))] = id;
    positions.push_back(ends.mesh->point(id));
  }
  const auto closes = [&](int slot) {
    if (ids.count(slot) + ids.count(slot + 1) < 2)
    {
      return false;
    }
    const Vec3 gap = positions[ids[slot]] - positions[ids[slot + 1]];
    return norm(geometry.globe ? gap : Vec3{std::remainder(gap.x, geometry.seamPeriod), gap.y}) <
           4 * geometry.cellSize;
  };
  std::vector<Index> quads;
  for (const auto& [slot, id] : ids)
  {
    if (slot % 2 == 0 && closes(slot) && closes(slot + 2))
    {
      quads.insert(quads.end(), {id, ids[slot + 1], ids[slot + 3], ids[slot + 2]});
    }
  }
  // The sides of a narrow sector also come close, but only towards a pole.
  return quads.empty() || (geometry.globe && quads.size() < 3 * (ids.size() / 2 - 1))
             ? Blocks{}
             : Blocks{{uniformMesh(Array::of("Points", positions), Array::of("Cells", quads, 4)),
                       ends.arrays}};
}

} // namespace ft
