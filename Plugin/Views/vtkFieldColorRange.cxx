#include "vtkFieldColorRange.h"

#include "Adaptors/Parallel/Controller.h"
#include "Core/Data/Streaks.h"
#include "Core/Grid/ColorRange.h"
#include "SolidSheets.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkUnsignedCharArray.h>

vtkStandardNewMacro(vtkFieldColorRange);

namespace
{

/// Visits the values in runs, so that a large array is not copied whole.
void visitValues(vtkDataArray* array, const std::function<bool(vtkIdType)>& counts, int component,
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
      value = !counts(id)
                  ? ft::noValue
                  : ft::toFloat(component < 0 ? vtkMath::Norm(tuple, width) : tuple[component]);
      ++id;
    }
    visit(values, values.box());
  }
}

/// Collective: for each axis, whether this piece of an image starts with another's last points.
std::array<bool, 3> sharedFaces(vtkImageData* image, const ft::Ranks& ranks)
{
  std::array<bool, 3> shared{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const bool held = image && image->GetNumberOfPoints() > 0;
    const double first = held ? image->GetExtent()[2 * axis] : 0;
    shared[axis] = ranks.combine(held ? ft::Range{first, first} : ft::Range()).low < first && held;
  }
  return shared;
}

} // namespace

void vtkFieldColorRange::Measure(vtkDataObject* data, int association, const char* name,
                                 int component, double low, double high)
{
  const ft::Ranks ranks = ft::ranksOf(vtkMultiProcessController::GetGlobalController());
  auto* image = association == vtkDataObject::POINT ? vtkImageData::SafeDownCast(data) : nullptr;
  const std::array<bool, 3> shared = sharedFaces(image, ranks);
  std::array<int, 3> size{1, 1, 1};
  image ? image->GetDimensions(size.data()) : void();
  const auto isShared = [&](vtkIdType id) {
    return (shared[0] && id % size[0] == 0) || (shared[1] && id / size[0] % size[1] == 0) ||
           (shared[2] && id / size[0] / size[1] == 0);
  };
  const auto forParts = [&](const ft::Distribution::Visit& visit) {
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data))
    {
      vtkFieldData* arrays = part->GetAttributesAsFieldData(association);
      if (vtkDataArray* array = arrays ? arrays->GetArray(name) : nullptr)
      {
        vtkUnsignedCharArray* ghosts = part->GetGhostArray(association);
        vtkDataArray* streaks = association == vtkDataObject::POINT ? ft::streaksOf(part) : nullptr;
        const auto counts = [&](vtkIdType id) {
          return (!streaks || ft::isInStreak(streaks->GetComponent(id, 0))) &&
                 !(ghosts && ghosts->GetValue(id) != 0) && !isShared(id);
        };
        visitValues(array, counts, component, visit);
      }
    }
  };
  const ft::Range range = ft::colorRange({forParts, ranks, ft::Execution()}, {low, high});
  this->Range[0] = range.low;
  this->Range[1] = range.high;
}
