#pragma once

#include <array>
#include <cstdint>

namespace ft
{

/// Small flat cells, each a fan of triangles between a hub and each two neighbours on a rim. They
/// step together through the pixels within their bounds, and each pixel tries all of its cell's
/// triangles. That spares the branches that spans would take.
struct FanBatch
{
  static constexpr int size = 16;
  static constexpr int mostTriangles = 4;
  template <class T> using Each = std::array<T, size>;
  /// By triangle, then by corner with the hub first.
  using Corners = std::array<std::array<Each<double>, 3>, mostTriangles>;

  int triangles = 0;
  Each<double> hubX{};
  Each<double> hubY{};
  std::array<Each<double>, mostTriangles + 1> rimX{};
  std::array<Each<double>, mostTriangles + 1> rimY{};
  /// The pixels to try end before `right` and `top`. (x, y) starts just left of the first.
  Each<int> left{};
  Each<int> right{};
  Each<int> top{};
  Each<int> x{};
  Each<int> y{};

  /// From findSlopes(): the gradients of the barycentric coordinates.
  Corners slopeX{};
  Corners slopeY{};
  /// From stepFans(): those coordinates at (x, y).
  Corners weights{};
};

void findSlopes(FanBatch& batch);

/// Moves each fan to its next pixel. Bit 16 t + i of the result tells that fan i still has one, and
/// that none of its coordinates in triangle t is below `least`.
std::uint64_t stepFans(FanBatch& batch, double least);

} // namespace ft
