#include "vtkFieldColorRange.h"

#include "Adaptors/Parallel/Controller.h"
#include "Core/Grid/ColorRange.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkUnsignedCharArray.h>

vtkStandardNewMacro(vtkFieldColorRange);

namespace
{

/// Visits the values in runs, so that a large array is not copied whole.
void visitValues(vtkDataArray* array, vtkUnsignedCharArray* ghosts, int component,
                 const ft::Distribution::Visit& visit)
{
  const int width = array->GetNumberOfComponents();
  constexpr vtkIdType run = 1 << 18;
  for (vtkIdType id = 0; id < array->GetNumberOfTuples() && component < width;)
  {
    ft::Raster<float> values(
        ft::Box::ofSize(static_cast<int>(std::min(run, array->GetNumberOfTuples() - id)), 1));
    for (float& value : values)
    {
      const double* tuple = array->GetTuple(id);
      value = ghosts && ghosts->GetValue(id) != 0
                  ? ft::noValue
                  : ft::toFloat(component < 0 ? vtkMath::Norm(tuple, width) : tuple[component]);
      ++id;
    }
    visit(values, values.box());
  }
}

} // namespace

void vtkFieldColorRange::Measure(vtkDataObject* data, int association, const char* name,
                                 int component, double low, double high)
{
  const auto forParts = [&](const ft::Distribution::Visit& visit) {
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data))
    {
      vtkFieldData* arrays = part->GetAttributesAsFieldData(association);
      if (vtkDataArray* array = arrays ? arrays->GetArray(name) : nullptr)
      {
        visitValues(array, part->GetGhostArray(association), component, visit);
      }
    }
  };
  const ft::Range range = ft::colorRange(
      {forParts, ft::ranksOf(vtkMultiProcessController::GetGlobalController()), ft::Execution()},
      {low, high});
  this->Range[0] = range.low;
  this->Range[1] = range.high;
}
