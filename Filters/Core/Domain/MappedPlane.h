#pragma once

#include "Core/Domain/Bounds.h"
#include "Core/Domain/Mapping.h"

#include <memory>

namespace ft
{

/// Where a plane meets the input.
struct PlanePart
{
  /// For the plane through `point`. It ends at the limits that `region` sets.
  PlanePart(const InputGeometry& geometry, const Bounds& region, const Vec3& point,
            const Vec3& normal);

  Vec3 toWorld(const Vec3& place) const { return combine(axes, {place.x, place.y, level}); }
  bool operator==(const PlanePart& other) const;

  /// See planeAxes().
  Axes axes;
  /// Along the last of those, and along the first two.
  double level;
  std::array<Range, 2> bounds;
  /// Along those: the widest gap that one more row of the input's cells would fill.
  Vec3 margin;
};

/// A part of a plane under a Mapping.
///
/// Inputs are resampled onto even lattices only. So they go onto nodes that cover what the picture
/// shows about as finely as its pixels do, and each pixel is interpolated among those. Along each
/// axis the nodes stand in a few even runs. On plain axes they are the pixels themselves.
class MappedPlane
{
public:
  struct Run
  {
    double spacing() const { return (span.high - span.low) / (count - 1); }

    Range span;
    /// The finest that any pixel in it needs.
    double pitch = 0;
    /// Its nodes.
    int first = 0;
    int count = 2;
  };

  MappedPlane(std::shared_ptr<const Mapping> mapping, const PlanePart& part);

  const Mapping& mapping() const { return *mapping_; }
  const PlanePart& part() const { return part_; }

  const std::vector<Run>& runs(int axis) const { return runs_[axis]; }
  const Lattice& nodes() const { return nodes_; }
  /// A pixel's x and y among the nodes; NaN outside the part.
  const float* amongNodes(int x, int y) const { return positions_.at(x, y); }

  /// Square pixels of the typical size, which lie where the picture's do if it does not distort.
  const ImageGeometry& image() const { return image_; }

private:
  /// A pixel's place, brought into the bounds or the gap that closes them; NaN if it is outside.
  Vec3 placeAt(int x, int y) const;
  /// What each block of pixels needs along each axis. It also finds image().
  std::array<std::vector<Run>, 2> survey();
  void number();

  std::shared_ptr<const Mapping> mapping_;
  PlanePart part_;
  /// The input runs right round, but for one column of cells.
  bool closes_ = false;
  /// The bounds along y, out to a pole that a globe lacks only one row of cells to reach.
  Range reach_;
  std::array<std::vector<Run>, 2> runs_;
  Lattice nodes_;
  Raster<float> positions_;
  ImageGeometry image_;
};

} // namespace ft
