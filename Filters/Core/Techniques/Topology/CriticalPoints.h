#pragma once

#include "Core/Techniques/Topology/Vectors.h"
#include "Core/Techniques/Topology/Zeros.h"

#include <complex>

namespace ft
{

/// The values are released as the array `Type`.
enum class CriticalType
{
  Saddle,
  Center,
  AttractingNode,
  RepellingNode,
  AttractingFocus,
  RepellingFocus,
  HigherOrder,
  Wedge,
  Trisector
};

constexpr int criticalTypeCount = 9;

/// "Saddle", "Attracting Node" and so on.
const char* nameOf(CriticalType type);

struct CriticalPoint
{
  /// As for a Zero.
  Vec3 position;
  SurfacePoint place;
  CriticalType type = CriticalType::HigherOrder;
  /// The turns that the field makes around the point: halves for a line field.
  double index = 0;
  /// Per world unit, along the plane's orthonormal axes. For a line field, of its doubled angle.
  Matrix2 jacobian{{}, {}};
  /// Of the Jacobian: the greater real part first, then the positive imaginary part.
  std::array<std::complex<double>, 2> eigenvalues;
};

/// What makes a zero a critical point, and of which type.
struct Criteria
{
  /// The vectors stand for lines, at twice their angle.
  bool ofLines = false;
  /// A focus is a centre if the real part of its eigenvalues is within this share of the imaginary
  /// part, plus the estimated error of the derivatives.
  double centerTolerance = 0.02;
  /// Points around which the magnitude stays at or below this are noise.
  double noiseFloor = 0;
  /// See joinZeros().
  double mergeDistance = 1.5;
};

/// The type, Jacobian and eigenvalues of a zero. Nothing if it is noise, lies on a curve of zeros,
/// or is at the border of the data. Derivatives span the zero's cell, because those of an
/// interpolant jump from cell to cell, and it reads three cells around the zero.
std::optional<CriticalPoint> classifyZero(const VectorSampler& field, const Zero& zero,
                                          const Criteria& criteria);

/// The isolated zeros of the vectors in SquareCells or TriangleCells, which both have:
///
///     findZeros(mergeDistance, execution)   The places around which the vectors wind, joined.
///     classify(zero, criteria)              classifyZero() in the plane around one of them.
template <class Cells>
std::vector<CriticalPoint> findCriticalPoints(const Cells& cells, const Criteria& criteria,
                                              const Execution& execution)
{
  const Zeros zeros = cells.findZeros(criteria.mergeDistance, execution.step(0, 2));
  const auto count = static_cast<Index>(zeros.all.size());
  std::vector<std::optional<CriticalPoint>> classified(count);
  execution.step(1, 2).forItems(
      count, 256, [&](Index i) { classified[i] = cells.classify(zeros.all[i], criteria); });

  // Those that look like noise are left out, except as many as a closed surface demands.
  int missing = 0;
  for (Index i = 0; i < count && zeros.closed; ++i)
  {
    missing += classified[i] ? 0 : zeros.all[i].winding;
  }
  std::vector<CriticalPoint> points;
  for (Index i = 0; i < count; ++i)
  {
    const Zero& zero = zeros.all[i];
    if (classified[i] || zero.winding * missing > 0)
    {
      missing -= classified[i] ? 0 : zero.winding;
      CriticalPoint& point = points.emplace_back(classified[i].value_or(CriticalPoint()));
      point.position = zero.position;
      point.place = zero.place;
      point.index = criteria.ofLines ? zero.winding / 2.0 : zero.winding;
    }
  }
  return points;
}

} // namespace ft
