#pragma once

#include "Core/Domain/Surface/Atlas.h"

namespace ft
{

/// An input's triangles with their mesh and atlas, which are kept while only the arrays change.
class Surface
{
public:
  void update(Blocks triangles, const Execution& execution);

  const Blocks& triangles() const { return triangles_; }
  const std::shared_ptr<const SurfaceMesh>& mesh() const { return mesh_; }
  /// See makeAtlas().
  std::shared_ptr<const Atlas> atlas(const AtlasOptions& options, const Execution& execution);
  /// See givenAtlas().
  std::shared_ptr<const Atlas> ownAtlas(const Box& box, const Execution& execution);

private:
  Blocks triangles_;
  std::uint64_t shape_ = 0;
  std::shared_ptr<const SurfaceMesh> mesh_;
  std::shared_ptr<const Atlas> atlas_;
  AtlasOptions options_;
  std::shared_ptr<const Atlas> ownAtlas_;
};

} // namespace ft
