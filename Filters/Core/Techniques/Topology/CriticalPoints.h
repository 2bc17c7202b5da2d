#pragma once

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
  /// In lattice coordinates.
  Vec3 position;
  CriticalType type = CriticalType::HigherOrder;
  /// The turns that the field makes around the point: halves for a line field.
  double index = 0;
  /// Per world unit, along the plane's orthonormal axes. For a line field, of its doubled angle.
  Matrix2 jacobian;
  /// Of the Jacobian: the greater real part first, then the positive imaginary part.
  std::array<std::complex<double>, 2> eigenvalues;
};

struct CriticalPointOptions
{
  /// The width in pixels of a cell of the data that the lattice was resampled from. Derivatives
  /// span that much, because those of an interpolant jump from cell to cell. Used within [1, 64].
  double cell = 1;
  /// Optional, for a mesh whose cells vary in size: the cell width at a position. `cell` is then
  /// its upper bound.
  std::function<double(const Vec3&)> cellAt;
  /// Interpolation splits a higher-order point into a cluster. So zeros within this many cells are
  /// one point if together they wind more than once, and those within a third of it always are.
  double mergeDistance = 1.5;
  /// A focus is a centre if the real part of its eigenvalues is within this share of the imaginary
  /// part, plus the estimated error of the derivatives.
  double centerTolerance = 0.02;
  /// Points around which the magnitude stays at or below this are noise.
  double noiseFloor = 0;
  /// See pixelToPlane().
  Matrix2 toPlane;
};

/// Nothing if the zero is noise, lies on a curve of zeros, or is at the border of the data. It
/// reads three cells around the zero.
std::optional<CriticalPoint> classifyZero(const VectorSampler& field, const Zero& zero,
                                          bool lineField, const CriticalPointOptions& options);

/// How many pixels around its box findCriticalPoints() reads.
int criticalPointReach(const CriticalPointOptions& options);

/// The isolated zeros of a planar field whose position, rounded down, lies in `box`, in row order.
///
/// A cell holds a zero if the field winds around its outline. That test is exact and breaks ties
/// one way, so a zero on an edge or a corner counts once. Lines and regions of zeros, and zeros on
/// the border of the data, are left out. A field that covers lattice.halo(box, reach) gives the
/// same bits as the whole. `box` may pass a periodic border, and positions then do too.
std::vector<CriticalPoint> findCriticalPoints(const Field& field, const Box& box,
                                              const CriticalPointOptions& options,
                                              const Execution& execution);

/// Finds them in the output of planeVectors(). A tensor's ((xx - yy) / 2, xy) is such a line field,
/// and locates its degenerate points better than unit vectors do.
std::vector<CriticalPoint> findCriticalPoints(const Raster<float>& vectors, bool lineField,
                                              const Lattice& lattice, const Box& box,
                                              const CriticalPointOptions& options,
                                              const Execution& execution);

} // namespace ft
