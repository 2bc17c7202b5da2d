#include "Core/Surface/Surface.h"

#include "Core/Surface/SurfaceOutput.h"
#include "Core/Surface/Triangles.h"

namespace ft
{

void Surface::update(Blocks triangles, const Execution& execution)
{
  triangles_ = std::move(triangles);
  ownAtlas_.reset();
  if (const std::uint64_t shape = shapeKey(triangles_, execution.stage(0, 0.05));
      !mesh_ || shape != shape_)
  {
    atlas_.reset();
    mesh_.reset();
    mesh_ = std::make_shared<SurfaceMesh>(triangles_, execution.stage(0.05, 1));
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
