#pragma once

#include "Core/Resample/FieldSource.h"
#include "Core/Techniques/Topology/CriticalPoints.h"

/// The singularities of a field: the critical points of vectors (Helman and Hesselink, 1989), and
/// the degenerate points of tensors (Delmarcelle and Hesselink, 1994).
///
/// 1. The field becomes a vector at each pixel. A line field's vector has twice the line's angle,
///    and a tensor's is its deviator, so that neither has an ambiguous sign (PlaneVectors.h).
/// 2. A cell holds a zero if the vectors wind around its outline. Zeros that interpolation has
///    split are joined again (Zeros.h). On a surface the cells are triangles (TriangleField.h).
/// 3. Each zero is classified by its winding and by the eigenvalues of its Jacobian. Zeros in
///    noise, on a curve of zeros or at the border of the data are left out (CriticalPoints.h).
namespace ft
{

/// The properties of FieldSingularities. Filters that mark singularities take its defaults, and so
/// mark the same points.
struct SingularityOptions
{
  /// See CriticalPointOptions.
  double centerTolerance = CriticalPointOptions().centerTolerance;
  double mergeDistance = CriticalPointOptions().mergeDistance;
  /// As a share of the field's typical peak.
  double noiseFloor = 1e-7;
  /// For a texture made from coarser data: the width of that data's cells, in pixels. 0 measures
  /// the cells of the source itself.
  double cell = 0;
};

/// How many pixels around its box findSingularities() reads.
int singularityReach(const SingularityOptions& options);

/// Collective: the critical points of a planar field in `box`, or a tensor's degenerate points.
/// The latter have the tensor's eigenvalues in place of the Jacobian's.
std::vector<CriticalPoint> findSingularities(FieldSource& source, const FieldChoice& choice,
                                             const Box& box, const SingularityOptions& options,
                                             const Execution& execution);

} // namespace ft
