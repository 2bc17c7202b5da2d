#pragma once

#include "Core/Grid/Vec3.h"

#include <algorithm>
#include <array>

namespace ft
{

/// The order in which a symmetric tensor's six (or, in a plane, three) components are stored.
enum class TensorOrder
{
  VTK,   ///< XX YY ZZ XY YZ XZ; XX YY XY
  Upper, ///< XX XY XZ YY YZ ZZ; XX XY YY
  Lower, ///< XX XY YY XZ YZ ZZ; XX XY YY
  Voigt  ///< XX YY ZZ YZ XZ XY; XX YY XY
};

/// A symmetric tensor as XX YY ZZ XY YZ XZ.
using Tensor3 = std::array<double, 6>;

bool isTensorSize(int components);

/// Reads 3, 4, 6, 7 or 9 components. Full matrices are symmetrized. Seven components start with a
/// confidence; below one half, the result is NaN.
Tensor3 unpackTensor(const double* values, int components, TensorOrder order);

/// a^T T b.
inline double bilinearForm(const Tensor3& tensor, const Vec3& a, const Vec3& b)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  return dot(a, {dot({xx, xy, xz}, b), dot({xy, yy, yz}, b), dot({xz, yz, zz}, b)});
}

inline Tensor3 toTensor(const float* t) { return {t[0], t[1], t[2], t[3], t[4], t[5]}; }

inline double quadraticForm(const Tensor3& t, const Vec3& v)
{
  return v.x * (t[0] * v.x + 2 * (t[3] * v.y + t[5] * v.z)) + v.y * (t[1] * v.y + 2 * t[4] * v.z) +
         t[2] * v.z * v.z;
}

/// The inverse times the determinant.
inline Tensor3 adjugate(const Tensor3& t)
{
  const auto [xx, yy, zz, xy, yz, xz] = t;
  return {yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy,
          xz * yz - xy * zz, xy * xz - xx * yz, xy * yz - yy * xz};
}

inline double determinant(const Tensor3& t)
{
  const Tensor3 a = adjugate(t);
  return t[0] * a[0] + t[3] * a[3] + t[5] * a[5];
}

inline Tensor3 inverse(const Tensor3& t)
{
  Tensor3 result = adjugate(t);
  const double factor = 1 / determinant(t);
  for (double& entry : result)
  {
    entry *= factor;
  }
  return result;
}

/// The sum of each value times its axis's outer product with itself.
Tensor3 tensorOf(const Vec3& values, const std::array<Vec3, 3>& axes);
/// Axes for which that gives a positive definite tensor, with values of 1.
std::array<Vec3, 3> choleskyColumns(const Tensor3& tensor);

/// All eigenvalues, the largest first, and a right-handed set of their unit vectors.
struct PrincipalAxes
{
  Vec3 values;
  std::array<Vec3, 3> axes;
};

PrincipalAxes principalAxes(const Tensor3& tensor);

/// From 0 for a ball to 1 for a line.
double fractionalAnisotropy(const Tensor3& tensor);

/// Eigenvalues, the largest first, and their unit vectors. A repeated value has a zero vector.
struct Eigensystem
{
  double major = 0;
  double minor = 0;
  Vec3 majorAxis;
  Vec3 minorAxis;
};

/// Eigenvalues closer than this, relative to their size, differ only by single-precision rounding.
constexpr double distinctEigenvalues = 1e-6;

/// The eigensystem of the planar tensor [xx xy; xy yy]. It has no branch, so that loops over it
/// become vector code. Eigen's solver would slow textures of tensors by a tenth.
inline Eigensystem eigensystem(double xx, double yy, double xy)
{
  const double scale = std::max(std::max(std::abs(xx), std::abs(yy)), std::abs(xy));
  const double mean = (xx / scale + yy / scale) / 2;
  const double half = (xx / scale - yy / scale) / 2;
  const double shear = xy / scale;
  const double radius = std::sqrt(half * half + shear * shear);
  const double x = half >= 0 ? half + radius : shear;
  const double y = half >= 0 ? shear : radius - half;
  const double length = std::sqrt(x * x + y * y);
  const auto ifDistinct = [=](double value) { return radius > distinctEigenvalues ? value : 0; };
  return {scale > 0 ? scale * (mean + radius) : 0,
          scale > 0 ? scale * (mean - radius) : 0,
          {ifDistinct(x / length), ifDistinct(y / length)},
          {ifDistinct(-(y / length)), ifDistinct(x / length)}};
}

/// The two extreme eigenpairs in space.
Eigensystem eigensystem(const Tensor3& tensor);

} // namespace ft
