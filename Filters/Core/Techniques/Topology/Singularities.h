#pragma once

#include "Core/Resample/FieldSource.h"
#include "Core/Techniques/Topology/CriticalPoints.h"

/// The singularities of a field: the critical points of vectors (Helman and Hesselink, 1989), and
/// the degenerate points of tensors (Delmarcelle and Hesselink, 1994).
///
/// 1. The field becomes a vector at each pixel. A line field's vector has twice the line's angle,
///    and a tensor's is its deviator, so that neither has an ambiguous sign (Vectors.h).
/// 2. A cell holds a zero if the vectors wind around its outline. The cells are a plane's squares
///    (SquareCells.h) or a surface's triangles (TriangleCells.h).
/// 3. Zeros that interpolation has split are joined again (Zeros.h).
/// 4. Each zero is classified by its winding and by the eigenvalues of its Jacobian. Zeros in
///    noise, on a curve of zeros or at the border of the data are left out (CriticalPoints.h).
namespace ft
{

/// The properties of FieldSingularities. Filters that mark singularities take its defaults, and so
/// mark the same points.
struct SingularityOptions
{
  /// See Criteria.
  double centerTolerance = Criteria().centerTolerance;
  double mergeDistance = Criteria().mergeDistance;
  /// As a share of the field's typical peak.
  double noiseFloor = 1e-7;
  /// For a texture made from coarser data: the width of that data's cells, in pixels. 0 measures
  /// the cells of the source itself.
  double cell = 0;
};

/// How many pixels around its box findSingularities() reads.
int singularityReach(const SingularityOptions& options);

/// Collective: the critical points of a field, or a tensor's degenerate points. The latter have the
/// tensor's eigenvalues in place of the Jacobian's.
///
/// In a plane they are those in `box`, with the same bits as in any larger box. On a surface the
/// source lies on its cornerSites(), all of it is searched, and if it is closed the indices add up
/// to its Euler characteristic.
std::vector<CriticalPoint> findSingularities(FieldSource& source, const FieldChoice& choice,
                                             const Box& box, const SingularityOptions& options,
                                             const Execution& execution);

} // namespace ft
