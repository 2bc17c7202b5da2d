/**
 * @class vtkFieldSingularities
 * @brief Finds and classifies the critical points of a vector or tensor field in a plane.
 *
 * The output's vertices have the arrays `Type`, `TypeName`, `PoincareIndex`, `EigenvaluesReal`,
 * `EigenvaluesImaginary`, for vectors `Jacobian`, and the input's own. The default Resolution keeps
 * an image's own grid. See docs/field-singularities.md.
 */
#ifndef vtkFieldSingularities_h
#define vtkFieldSingularities_h

#include "vtkFieldDrivenAlgorithm.h"

#include <vtkPolyData.h>

class FIELDTEXTURESFILTERS_EXPORT vtkFieldSingularities : public vtkFieldDrivenAlgorithm
{
public:
  static vtkFieldSingularities* New();
  vtkTypeMacro(vtkFieldSingularities, vtkFieldDrivenAlgorithm);

  /// The values of the array `Type`.
  enum Types
  {
    SADDLE,
    CENTER,
    ATTRACTING_NODE,
    REPELLING_NODE,
    ATTRACTING_FOCUS,
    REPELLING_FOCUS,
    HIGHER_ORDER,
    WEDGE,
    TRISECTOR
  };

  /// The entry of `TypeName` for one of Types; empty for any other value.
  static const char* GetTypeName(int type);

  /// A focus is a centre if the real part of its eigenvalues is within this share of the imaginary
  /// part, plus the estimated error of the derivatives.
  ftPropertyMacro(CenterTolerance, double);

  /// Zeros within this many of the input's cells are one point if together they wind more than
  /// once. Those within a third of it always are.
  ftPropertyMacro(MergeDistance, double);

  /// Points around which the field stays below this share of its typical peak are left out.
  ftPropertyMacro(NoiseFloor, double);

  vtkPolyData* GetOutput() { return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0)); }
  using vtkDataObjectAlgorithm::GetOutput;

protected:
  vtkFieldSingularities();
};

#endif
