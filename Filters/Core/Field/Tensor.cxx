#include "Core/Field/Tensor.h"

#include <Eigen/Core>
#include <Eigen/Eigenvalues>

#include <limits>

namespace ft
{
namespace
{
/// Eigenvalues closer than this, relative to their size, differ only by single-precision rounding.
constexpr double distinct = 1e-6;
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

double bilinearForm(const Tensor3& tensor, const Vec3& a, const Vec3& b)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  return dot(a, {dot({xx, xy, xz}, b), dot({xy, yy, yz}, b), dot({xz, yz, zz}, b)});
}

Eigensystem eigensystem(double xx, double yy, double xy)
{
  const double scale = std::max({std::abs(xx), std::abs(yy), std::abs(xy)});
  if (!(scale > 0))
  {
    return {};
  }
  const double mean = (xx / scale + yy / scale) / 2;
  const double half = (xx / scale - yy / scale) / 2;
  const double shear = xy / scale;
  const double radius = std::sqrt(half * half + shear * shear);
  Eigensystem result{scale * (mean + radius), scale * (mean - radius), {}, {}};
  if (radius > distinct)
  {
    result.majorAxis =
        normalized(half >= 0 ? Vec3{half + radius, shear} : Vec3{shear, radius - half});
    result.minorAxis = {-result.majorAxis.y, result.majorAxis.x};
  }
  return result;
}

Eigensystem eigensystem(const Tensor3& tensor)
{
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  Eigen::Matrix3d matrix;
  matrix << xx, xy, xz, xy, yy, yz, xz, yz, zz;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(matrix);
  const Eigen::Vector3d& values = solver.eigenvalues();
  const double gap = distinct * std::max(std::abs(values[0]), std::abs(values[2]));
  const auto axis = [&](int i) {
    return std::abs(values[i] - values[1]) > gap ? toVec3(solver.eigenvectors().col(i).data())
                                                 : Vec3{};
  };
  return {values[2], values[0], axis(2), axis(0)};
}

} // namespace ft
