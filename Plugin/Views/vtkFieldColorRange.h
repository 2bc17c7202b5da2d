/**
 * @class vtkFieldColorRange
 * @brief Finds the range for an array's colours where the data is; see ClippedColors.h.
 */
#ifndef vtkFieldColorRange_h
#define vtkFieldColorRange_h

#include "FieldTexturesViewsModule.h"

#include <vtkObject.h>

class vtkDataObject;

class FIELDTEXTURESVIEWS_EXPORT vtkFieldColorRange : public vtkObject
{
public:
  static vtkFieldColorRange* New();
  vtkTypeMacro(vtkFieldColorRange, vtkObject);

  /// Every rank must call it. The values run from `low` to `high`, and component -1 is their
  /// length.
  void Measure(vtkDataObject* data, int association, const char* name, int component, double low,
               double high);
  vtkGetVector2Macro(Range, double);

protected:
  vtkFieldColorRange() = default;
  ~vtkFieldColorRange() override = default;

private:
  double Range[2]{}; // NOLINT(modernize-avoid-c-arrays): VTK's macro needs one.
};

#endif
