#include "Core/Techniques/Topology/CriticalPoints.h"

#include "Core/Grid/Tensor.h"

namespace ft
{
namespace
{

constexpr std::array<Vec3, 4> sides{Vec3{1, 0}, Vec3{-1, 0}, Vec3{0, 1}, Vec3{0, -1}};

/// A derivative along one axis, per pixel.
struct Slope
{
  Vec3 best;
  Vec3 error;
  /// The plain differences over one step and over two.
  Vec3 near;
  Vec3 far;
};

/// Extrapolates from two step sizes where the data reaches that far.
Slope slopeAt(const VectorSampler& field, const Vec3& p, const Vec3& axis, double step)
{
  const auto difference = [&](double from, double to) -> std::optional<Vec3> {
    const auto a = field(p + (from * step) * axis);
    const auto b = field(p + (to * step) * axis);
    return a && b ? std::optional((1 / ((to - from) * step)) * (*b - *a)) : std::nullopt;
  };
  if (const auto near = difference(-1, 1), far = difference(-2, 2); near && far)
  {
    const Vec3 error = (1.0 / 3) * (*near - *far);
    return {*near + error, error, *near, *far};
  }
  for (const double side : {1.0, -1.0})
  {
    if (const auto near = difference(0, side), far = difference(0, 2 * side); near && far)
    {
      const Vec3 best = difference(-1, 1).value_or(2 * *near - *far);
      return {best, *near - *far, best, best};
    }
  }
  const Vec3 only = difference(-1, 1).value_or(difference(-0.01, 0.01).value_or(Vec3{}));
  return {only, {}, only, only};
}

/// Interpolation breaks a curve of zeros into points. Around those the Jacobian is nearly singular,
/// and along its weak direction the field stays within the error of interpolation.
bool liesOnCurveOfZeros(const VectorSampler& field, const Vec3& p, const Matrix2& j, double cell)
{
  const Eigensystem stretch = eigensystem(dot(j.x, j.x), dot(j.y, j.y), dot(j.x, j.y));
  if (!(stretch.minor < 0.02 * stretch.major))
  {
    return false;
  }
  const double gain = std::sqrt(stretch.major);
  const Vec3 strong = normalized(j * stretch.majorAxis);
  const auto weakPart = [&](const Vec3& at) { return cross(strong, field(at).value_or(Vec3{})).z; };
  double error = 1e-6 * gain * cell;
  for (const Vec3& axis : {sides[0], sides[2], Vec3{1, 1}, Vec3{1, -1}})
  {
    error += std::abs(weakPart(p + cell * axis) + weakPart(p - cell * axis) - 2 * weakPart(p)) / 6;
  }
  const auto staysZero = [&](double side) {
    const Vec3 along = p + (2 * side * cell) * stretch.minorAxis;
    const double off = std::clamp(dot(strong, field(along).value_or(Vec3{})) / gain, -cell, cell);
    return std::abs(weakPart(along - off * stretch.majorAxis)) <=
           std::min(error, 0.1 * gain * cell);
  };
  return staysZero(1) && staysZero(-1);
}

/// Whether the data surrounds the zero, and shows more there than noise or one lost vector.
bool isGenuine(const VectorSampler& field, const Zero& zero, double noiseFloor)
{
  double peak = 0;
  for (const Vec3& side : sides)
  {
    const auto size = [&](double cells) {
      return norm(field(zero.position + (cells * zero.cell) * side).value_or(Vec3{}));
    };
    if (!field(zero.position + (0.01 * zero.cell) * side) ||
        (zero.winding == 0 && !(size(2) > 1.8 * size(1))))
    {
      return false;
    }
    peak = std::max(peak, std::abs(zero.winding) > 1 ? std::max(size(1), size(3)) : size(0.5));
  }
  return peak > noiseFloor;
}

std::array<std::complex<double>, 2> eigenvaluesOf(const Matrix2& j)
{
  const double mean = j.trace() / 2;
  const double half = (j.x.x - j.y.y) / 2;
  const double discriminant = half * half + j.x.y * j.y.x;
  const double root = std::sqrt(std::abs(discriminant));
  const std::complex<double> offset(discriminant < 0 ? 0 : root, discriminant < 0 ? root : 0);
  return {mean + offset, mean - offset};
}

/// For a vector field's zero that winds once, forwards. `error` is that of the Jacobian.
CriticalType typeOfSourceOrSink(const CriticalPoint& point, const Matrix2& error, double tolerance)
{
  const double growth = point.jacobian.trace() / 2;
  const double turning = point.eigenvalues[0].imag();
  if (turning > std::abs(growth) &&
      std::abs(growth) <= tolerance * turning + (std::abs(error.x.x) + std::abs(error.y.y)) / 2)
  {
    return CriticalType::Center;
  }
  // Equal real eigenvalues turn complex under the least error, by up to its square root.
  if (turning > 0.05 * std::abs(growth))
  {
    return growth < 0 ? CriticalType::AttractingFocus : CriticalType::RepellingFocus;
  }
  return growth < 0 ? CriticalType::AttractingNode : CriticalType::RepellingNode;
}

} // namespace

std::optional<CriticalPoint> classifyZero(const VectorSampler& field, const Zero& zero,
                                          const Criteria& criteria)
{
  const double cell = zero.cell;
  const Vec3& p = zero.position;
  Slope x = slopeAt(field, p, sides[0], cell);
  Slope y = slopeAt(field, p, sides[2], cell);
  if (!isGenuine(field, zero, criteria.noiseFloor) ||
      (std::abs(zero.winding) < 2 && liesOnCurveOfZeros(field, p, {x.near, y.near}, cell)))
  {
    return std::nullopt;
  }
  // A field that grows faster than linearly has no Jacobian to speak of.
  const double near = Matrix2{x.near, y.near}.determinant() * zero.winding;
  const double far = Matrix2{x.far, y.far}.determinant() * zero.winding;
  const bool simple = std::abs(zero.winding) == 1 && !(near > 0 && far > 2.5 * near);
  if (simple && !(Matrix2{x.best, y.best}.determinant() * zero.winding > 0))
  {
    // Wide differences have reached over a neighbouring zero.
    x = slopeAt(field, p, sides[0], cell / 200);
    y = slopeAt(field, p, sides[2], cell / 200);
  }

  const Matrix2 toPixels = field.toPlane.inverse();
  CriticalPoint point;
  point.jacobian = Matrix2{x.best, y.best} * toPixels;
  point.eigenvalues = eigenvaluesOf(point.jacobian);
  if (simple && criteria.ofLines)
  {
    point.type = zero.winding > 0 ? CriticalType::Wedge : CriticalType::Trisector;
  }
  else if (simple && point.jacobian.determinant() * zero.winding > 0)
  {
    point.type = zero.winding < 0 ? CriticalType::Saddle
                                  : typeOfSourceOrSink(point, Matrix2{x.error, y.error} * toPixels,
                                                       criteria.centerTolerance);
  }
  return point;
}

const char* nameOf(CriticalType type)
{
  constexpr std::array<const char*, criticalTypeCount> names{
      "Saddle",          "Center",       "Attracting Node", "Repelling Node", "Attracting Focus",
      "Repelling Focus", "Higher Order", "Wedge",           "Trisector"};
  return names[static_cast<int>(type)];
}

} // namespace ft
