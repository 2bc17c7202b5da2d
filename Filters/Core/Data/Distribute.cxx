#include "Core/Data/Distribute.h"

#include "Core/Data/Parcel.h"

#include <algorithm>

namespace ft
{
namespace
{

/// An image with the given points, filled from the pieces that overlap it, and zero elsewhere.
Block assemble(const Blocks& pieces, ImageGeometry whole, const Box& points)
{
  const auto tuplesAmong = [&](Box box, bool ofCells) {
    for (int axis = 0; axis < 3; ++axis)
    {
      box.end[axis] -= ofCells && whole.points.size(axis) > 1 ? 1 : 0;
    }
    return box;
  };
  Arrays arrays;
  for (const Block& piece : pieces)
  {
    for (const Array& source : piece.arrays)
    {
      const Box from = tuplesAmong(piece.image->points, source.onCells);
      const Box to = tuplesAmong(points, source.onCells);
      if (from.empty() || to.empty() || !piece.find(source))
      {
        continue;
      }
      if (!findArray(arrays, source.name, source.onCells))
      {
        const Array& array = arrays.emplace_back(Array::allocate(source, to.count()));
        std::fill_n(array.values<char>(), array.tuples * array.tupleStride, 0);
      }
      const Array& target = *findArray(arrays, source.name, source.onCells);
      const Box common = target.components == source.components ? from.intersection(to) : Box{};
      Execution::serial().forRows(common, [&](int y, int z) {
        target.copyTuples(to.offset(common.begin[0], y, z), source,
                          from.offset(common.begin[0], y, z), common.size(0));
      });
    }
  }
  whole.points = points;
  return Block::ofImage(whole, std::move(arrays));
}

/// The block's point array that can be joined with `array`, or null.
const Array* counterpart(const Block& block, const Array& array)
{
  const Array* other = findArray(block.arrays, array.name);
  return other && other->type == array.type && other->components == array.components &&
                 other->tuples >= block.size(false)
             ? other
             : nullptr;
}

/// The points that have no ghost flag, with the arrays that all blocks have.
Block appendPoints(const Blocks& blocks)
{
  const auto isCommon = [&](const Array& array) {
    const auto hasIt = [&](const Block& block) { return counterpart(block, array) != nullptr; };
    return !array.onCells && std::all_of(blocks.begin(), blocks.end(), hasIt);
  };
  Arrays common;
  if (!blocks.empty())
  {
    std::copy_if(blocks[0].arrays.begin(), blocks[0].arrays.end(), std::back_inserter(common),
                 isCommon);
  }
  if (blocks.size() == 1 && !blocks[0].ghostFlags(false))
  {
    return {blocks[0].mesh, common};
  }

  std::vector<Vec3> positions;
  std::vector<std::vector<Index>> kept(blocks.size());
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    const std::uint8_t* ghosts = blocks[b].ghostFlags(false);
    for (Index id = 0; id < blocks[b].size(false); ++id)
    {
      if (!ghosts || ghosts[id] == 0)
      {
        kept[b].push_back(id);
        positions.push_back(blocks[b].mesh->point(id));
      }
    }
  }
  for (Array& array : common)
  {
    Array joined = Array::allocate(array, static_cast<Index>(positions.size()));
    Index row = 0;
    for (std::size_t b = 0; b < blocks.size(); ++b)
    {
      const Array& source = *counterpart(blocks[b], array);
      for (const Index id : kept[b])
      {
        joined.copyTuples(row++, source, id, 1);
      }
    }
    array = std::move(joined);
  }
  return {uniformMesh(Array::of("Points", positions)), common};
}

} // namespace

std::optional<ImageGeometry> wholeGeometry(const Blocks& pieces, const Ranks& ranks)
{
  const std::vector<ImageGeometry> all = ranks.allGather(
      pieces.empty() ? std::vector<ImageGeometry>() : std::vector{*pieces[0].image});
  if (all.empty())
  {
    return std::nullopt;
  }
  ImageGeometry whole = all[0];
  for (const ImageGeometry& piece : all)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      whole.points.begin[axis] = std::min(whole.points.begin[axis], piece.points.begin[axis]);
      whole.points.end[axis] = std::max(whole.points.end[axis], piece.points.end[axis]);
    }
  }
  return whole;
}

Blocks fetchImage(const Blocks& pieces, const ImageGeometry& whole, const Box& wanted,
                  const Ranks& ranks)
{
  const Box held = pieces.empty() ? Box{} : pieces[0].image->points;
  const bool lacking = !held.contains(wanted);
  const std::vector<Box> requests = ranks.allGather(std::vector{lacking ? wanted : Box{}});
  std::vector<std::string> parcels(ranks.count());
  for (int rank = 0; rank < ranks.count(); ++rank)
  {
    if (const Box part = held.intersection(requests[rank]); !part.empty())
    {
      packBlock(assemble({pieces[0]}, whole, part), parcels[rank]);
    }
  }
  const bool anyLacks =
      std::any_of(requests.begin(), requests.end(), [](const Box& box) { return !box.empty(); });
  const Blocks incoming = anyLacks ? unpack(ranks.exchange(std::move(parcels))) : Blocks{};
  return lacking ? Blocks{assemble(incoming, whole, wanted)} : Blocks{};
}

Block gatherImage(const Dataset& piece, const Ranks& ranks)
{
  const Blocks pieces = piece.kind == Dataset::Kind::Image ? piece.blocks : Blocks{};
  const std::optional<ImageGeometry> whole = wholeGeometry(pieces, ranks);
  if (!whole)
  {
    return {};
  }
  const Blocks fetched = fetchImage(pieces, *whole, whole->points, ranks);
  return (fetched.empty() ? pieces : fetched)[0];
}

Block gatherPoints(const Blocks& blocks, const Ranks& ranks, bool toAll)
{
  Block own = appendPoints(blocks);
  if (ranks.count() == 1)
  {
    return own;
  }
  std::vector<std::string> parcels(ranks.count());
  for (int rank = 0; rank < (toAll ? ranks.count() : 1) && own.size(false) > 0; ++rank)
  {
    packBlock(own, parcels[rank]);
  }
  return appendPoints(unpack(ranks.exchange(std::move(parcels))));
}

} // namespace ft
