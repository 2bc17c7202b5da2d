#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"

#include <optional>

namespace ft
{

/// A 2 x 2 matrix by its columns.
struct Matrix2
{
  Vec3 x{1, 0};
  Vec3 y{0, 1};

  Vec3 operator*(const Vec3& v) const { return v.x * x + v.y * y; }
  Matrix2 operator*(const Matrix2& other) const { return {*this * other.x, *this * other.y}; }
  double trace() const { return x.x + y.y; }
  double determinant() const { return x.x * y.y - y.x * x.y; }
  Matrix2 inverse() const
  {
    const double scale = 1 / determinant();
    return {scale * Vec3{y.y, -x.y}, scale * Vec3{-y.x, x.x}};
  }
};

/// Takes an offset in pixels to world units along orthonormal axes of the plane, the first of which
/// runs along the lattice's rows. `steps` are the world offsets of one pixel along each axis.
Matrix2 pixelToPlane(const std::array<Vec3, 3>& steps);

/// A field as two channels along those orthonormal axes, with noValue where there is no data. A
/// line field gives unit vectors at twice the lines' angle, which have no sign ambiguity.
Raster<float> vectorsOf(const Field& field, const Matrix2& toPlane, const Execution& execution);

/// The same for tensors given as xx, yy and xy. Their deviators, ((xx - yy) / 2, xy), have twice
/// the angle of the major eigenvector, and vanish where the tensors are degenerate.
Raster<float> deviatorsOf(const Raster<float>& tensors, const Execution& execution);

/// Reads such vectors anywhere in a plane. Periodic axes wrap.
struct VectorSampler
{
  /// The vector at a pixel, or nothing where there is no data.
  std::optional<Vec3> pixel(int x, int y) const;
  /// Bilinear; nothing unless every pixel that takes part has data.
  std::optional<Vec3> operator()(const Vec3& position) const;

  Raster<float> vectors;
  Lattice lattice;
  Matrix2 toPlane;
};

} // namespace ft
