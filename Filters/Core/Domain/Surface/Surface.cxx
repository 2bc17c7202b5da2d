#include "Core/Domain/Surface/Surface.h"

#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Runtime/Random.h"

#include <cstring>

namespace ft
{
namespace
{

/// A hash that is equal for blocks of the same triangles, whatever their arrays.
std::uint64_t shapeKey(const Blocks& triangles, const Execution& execution)
{
  Random key(0);
  for (const Block& block : triangles)
  {
    for (Index id = 0; id < block.size(false); ++id)
    {
      std::array<std::int64_t, 3> bits{};
      const Vec3 point = block.mesh->point(id);
      std::memcpy(bits.data(), &point, sizeof bits);
      key = key.stream(bits[0]).stream(bits[1]).stream(bits[2]);
    }
    std::vector<std::uint64_t> runs(cellRuns(block));
    forSolidCells(block, execution, [&](Index run, Index, int, CellIds ids) {
      runs[run] =
          Random(static_cast<std::int64_t>(runs[run])).stream(ids[0]).stream(ids[1]).bits(ids[2]);
    });
    for (const std::uint64_t run : runs)
    {
      key = key.stream(static_cast<std::int64_t>(run));
    }
  }
  return key.bits(0);
}

} // namespace

void Surface::update(Blocks triangles, const Execution& execution)
{
  triangles_ = std::move(triangles);
  ownAtlas_.reset();
  if (const std::uint64_t shape = shapeKey(triangles_, execution.aside());
      !mesh_ || shape != shape_)
  {
    atlas_.reset();
    mesh_.reset();
    mesh_ = std::make_shared<SurfaceMesh>(triangles_, execution);
    shape_ = shape;
  }
}

std::shared_ptr<const Atlas> Surface::atlas(const AtlasOptions& options, const Execution& execution)
{
  if (!atlas_ || !(options == options_))
  {
    atlas_ = makeAtlas(mesh_, options, execution);
    options_ = options;
  }
  return atlas_;
}

std::shared_ptr<const Atlas> Surface::ownAtlas(const Box& box, const Execution& execution)
{
  return ownAtlas_ = ownAtlas_ ? ownAtlas_ : givenAtlas(mesh_, triangles_, box, execution);
}

} // namespace ft
