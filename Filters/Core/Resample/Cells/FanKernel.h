#pragma once

#include "Core/Resample/Cells/CanvasPixels.h"

namespace ft
{

/// Triangles, or quadrilaterals, each a fan of triangles between a hub and each two neighbours on a
/// rim. A triangle's hub is its first corner, and a quadrilateral's is its centre.
struct FanBatch
{
  static constexpr int size = 32;
  static constexpr int mostTriangles = 4;
  /// The hub, and then the rim.
  static constexpr int vertices = mostTriangles + 1;
  template <class T> using Each = std::array<T, size>;

  int triangles = 0;
  int count = 0;
  alignas(64) std::array<Each<double>, vertices> x{};
  std::array<Each<double>, vertices> y{};
  Each<int> levels{};
  /// For each fan, the weighted channels of each vertex.
  std::vector<double> values;
};

/// Finds the quadrilaterals' hubs, and draws the fans that are small and convex. Sets a bit of the
/// result for each other one.
std::uint32_t drawFans(FanBatch& batch, CanvasPixels& pixels);

/// Divides the sums of a row of pixels by their weights. A pixel without enough gets NaN.
void resolveCanvasRow(const CanvasPixels& pixels, int y, int z, double* values);

} // namespace ft
