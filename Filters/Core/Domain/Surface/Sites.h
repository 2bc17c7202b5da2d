#pragma once

#include "Core/Domain/Surface/SurfaceMesh.h"

namespace ft
{

/// Places on a surface that stand as the pixels of a lattice, so that fields on them are rasters
/// like any other.
class Sites
{
public:
  Sites(const Sites&) = delete;
  void operator=(const Sites&) = delete;
  virtual ~Sites() = default;

  const SurfaceMesh& mesh() const { return *mesh_; }
  const std::shared_ptr<const SurfaceMesh>& sharedMesh() const { return mesh_; }
  const Box& box() const { return box_; }
  /// Empty for a pixel that stands for no place.
  virtual SurfacePoint at(int x, int y) const = 0;

  /// Calls `visit(x, y, point)` in parallel for the pixels that have a place.
  template <class Visit> void forEach(const Execution& execution, const Visit& visit) const
  {
    execution.forPixels(box_, [&](int x, int y, int) {
      if (const SurfacePoint point = at(x, y))
      {
        visit(x, y, point);
      }
    });
  }

protected:
  Sites(std::shared_ptr<const SurfaceMesh> mesh, const Box& box) : mesh_(std::move(mesh)), box_(box)
  {
  }

private:
  std::shared_ptr<const SurfaceMesh> mesh_;
  Box box_;
};

/// A numbered list of places, row after row, so that place i is entry i of a raster.
class ListedSites : public Sites
{
public:
  ListedSites(std::shared_ptr<const SurfaceMesh> mesh, Index count,
              std::function<SurfacePoint(Index)> place)
    : Sites(std::move(mesh), boxFor(count)), count_(count), place_(std::move(place))
  {
  }

  SurfacePoint at(int x, int y) const override
  {
    const Index i = box().offset(x, y);
    return i < count_ ? place_(i) : SurfacePoint();
  }
  static Box boxFor(Index count) { return Box::ofSize(width, static_cast<int>(count / width) + 2); }
  /// Where place i lies on the lattice.
  static Vec3 positionOf(Index i)
  {
    const Index row = i / width;
    return {1.0 * (i % width), 1.0 * row};
  }

private:
  static constexpr int width = 256;

  Index count_;
  std::function<SurfacePoint(Index)> place_;
};

/// The corners of all triangles.
inline std::shared_ptr<const ListedSites>
cornerSites(const std::shared_ptr<const SurfaceMesh>& mesh)
{
  return std::make_shared<ListedSites>(mesh, Index{3} * mesh->size(), [](Index corner) {
    return SurfacePoint{static_cast<int>(corner / 3), worldAxes[corner % 3]};
  });
}

} // namespace ft
