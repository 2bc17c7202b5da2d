#include "Core/Grid/Tensor.h"

#include <Eigen/Core>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <limits>

namespace ft
{
namespace
{

Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solved(const Tensor3& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  Eigen::Matrix3d matrix;
  matrix << xx, xy, xz, xy, yy, yz, xz, yz, zz;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(matrix);
  return solver;
}

} // namespace

bool isTensorSize(int components)
{
  return components == 3 || components == 4 || components == 6 || components == 7 ||
         components == 9;
}

Tensor3 unpackTensor(const double* values, int components, TensorOrder order)
{
  const double* v = values;
  switch (components)
  {
    case 3:
      return order == TensorOrder::Upper || order == TensorOrder::Lower
                 ? Tensor3{v[0], v[2], 0, v[1], 0, 0}
                 : Tensor3{v[0], v[1], 0, v[2], 0, 0};
    case 4:
      return {v[0], v[3], 0, (v[1] + v[2]) / 2, 0, 0};
    case 9:
      return {v[0], v[4], v[8], (v[1] + v[3]) / 2, (v[5] + v[7]) / 2, (v[2] + v[6]) / 2};
    case 7:
      if (*v++ < 0.5)
      {
        return {std::numeric_limits<double>::quiet_NaN()};
      }
      break;
    default:
      break;
  }
  static constexpr std::array<std::array<int, 6>, 4> slots{
      {{0, 1, 2, 3, 4, 5}, {0, 3, 5, 1, 4, 2}, {0, 2, 5, 1, 4, 3}, {0, 1, 2, 5, 3, 4}}};
  const auto& slot = slots[static_cast<int>(order)];
  return {v[slot[0]], v[slot[1]], v[slot[2]], v[slot[3]], v[slot[4]], v[slot[5]]};
}

Eigensystem eigensystem(const Tensor3& tensor)
{
  const auto solver = solved(tensor);
  const Eigen::Vector3d& values = solver.eigenvalues();
  const double gap = distinctEigenvalues * std::max(std::abs(values[0]), std::abs(values[2]));
  const auto axis = [&](int i) {
    return std::abs(values[i] - values[1]) > gap ? toVec3(solver.eigenvectors().col(i).data())
                                                 : Vec3{};
  };
  return {values[2], values[0], axis(2), axis(0)};
}

PrincipalAxes principalAxes(const Tensor3& tensor)
{
  const auto solver = solved(tensor);
  const Eigen::Vector3d& values = solver.eigenvalues();
  const Vec3 major = toVec3(solver.eigenvectors().col(2).data());
  const Vec3 medium = toVec3(solver.eigenvectors().col(1).data());
  return {{values[2], values[1], values[0]}, {major, medium, cross(major, medium)}};
}

Tensor3 tensorOf(const Vec3& values, const std::array<Vec3, 3>& axes)
{
  Tensor3 sum{};
  for (int k = 0; k < 3; ++k)
  {
    const auto [x, y, z] = axes[k];
    const double w = values[k];
    sum = {sum[0] + w * x * x, sum[1] + w * y * y, sum[2] + w * z * z,
           sum[3] + w * x * y, sum[4] + w * y * z, sum[5] + w * x * z};
  }
  return sum;
}

std::array<Vec3, 3> choleskyColumns(const Tensor3& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  const Vec3 a = (1 / std::sqrt(xx)) * Vec3{xx, xy, xz};
  const Vec3 b = (1 / std::sqrt(yy - a.y * a.y)) * Vec3{0, yy - a.y * a.y, yz - a.y * a.z};
  return {a, b, Vec3{0, 0, std::sqrt(std::max(0.0, zz - a.z * a.z - b.z * b.z))}};
}

double fractionalAnisotropy(const Tensor3& t)
{
  const double mean = (t[0] + t[1] + t[2]) / 3;
  const double squares =
      dot(toVec3(t.data()), toVec3(t.data())) + 2 * dot(toVec3(&t[3]), toVec3(&t[3]));
  return squares > 0 ? std::sqrt(std::clamp(1.5 * (1 - 3 * mean * mean / squares), 0.0, 1.0)) : 0;
}

} // namespace ft
