#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"

#include <cstdint>

namespace ft
{

/// A vector or line field on part of a lattice. The rasters share one box.
struct Field
{
  Field() = default;
  /// Leaves the values unset.
  Field(const Lattice& grid, const Box& part)
    : lattice(grid), direction(part, grid.dimension()), magnitude(part), valid(part)
  {
  }

  const Box& box() const { return valid.box(); }

  Vec3 directionAt(int x, int y, int z = 0) const
  {
    const float* d = direction.at(x, y, z);
    return {d[0], d[1], direction.channels() == 3 ? d[2] : 0};
  }

  /// Whether the pixel at an offset in box() has a direction: it has data, and a vector that is not
  /// zero.
  bool hasDirection(Index pixel) const
  {
    const float* d = direction.begin() + pixel * direction.channels();
    return d[0] != 0 || d[1] != 0 || d[direction.channels() - 1] != 0;
  }
  bool hasDirection(int x, int y, int z) const { return hasDirection(box().offset(x, y, z)); }

  Lattice lattice;
  /// The sign of a direction means nothing, as for eigenvectors.
  bool undirected = false;
  /// Some vectors had a part across the plane, which has been dropped.
  bool projected = false;
  /// Unit vectors in lattice axes, one channel per dimension; zero for a zero vector or no data.
  Raster<float> direction;
  /// In the input's units, finite; zero where there is no data.
  Raster<float> magnitude;
  /// Only for a tensor: the signed eigenvalue of the direction, of which `magnitude` is the size.
  Raster<float> principalValue;
  /// 1 where there is data, else 0.
  Raster<std::uint8_t> valid;
};

} // namespace ft
