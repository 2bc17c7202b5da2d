#pragma once

#include "Core/Field/Vec3.h"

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
double bilinearForm(const Tensor3& tensor, const Vec3& a, const Vec3& b);

/// Eigenvalues, the largest first, and their unit vectors. A repeated value has a zero vector.
struct Eigensystem
{
  double major = 0;
  double minor = 0;
  Vec3 majorAxis;
  Vec3 minorAxis;
};

/// The eigensystem of the planar tensor [xx xy; xy yy].
/// Eigen's solver would slow textures of tensors by a tenth.
Eigensystem eigensystem(double xx, double yy, double xy);

/// The two extreme eigenpairs in space.
Eigensystem eigensystem(const Tensor3& tensor);

} // namespace ft
