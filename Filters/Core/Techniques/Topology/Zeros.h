#pragma once

#include "Core/Techniques/Topology/PlaneVectors.h"

#include <optional>

namespace ft
{

/// Reads planeVectors() anywhere. Periodic axes wrap.
struct VectorSampler
{
  const Raster<float>& vectors;
  const Lattice& lattice;

  /// The vector at a pixel, or nothing where there is no data.
  std::optional<Vec3> pixel(int x, int y) const;
  /// Bilinear; nothing unless every pixel that takes part has data.
  std::optional<Vec3> operator()(const Vec3& position) const;
};

struct Zero
{
  Vec3 position;
  /// The turns that the vectors make around it.
  int winding = 0;
};

/// How close zeros must be, in pixels, to count as one.
struct MergeRadius
{
  double largest = 0;
  /// Optional: a smaller radius at a position.
  std::function<double(const Vec3&)> at;
};

/// The zeros of the bilinear interpolant in `box`, in row order. Those within `mergeRadius`
/// are joined if together they wind more than once, and those within a third of it always. It reads
/// 6 radii and 3 pixels around `box`.
std::vector<Zero> findZeros(const VectorSampler& field, const Box& box,
                            const MergeRadius& mergeRadius, const Execution& execution);

} // namespace ft
