#include "Adaptors/Datasets/Ranges.h"

#include "Adaptors/Datasets/Arrays.h"
#include "Core/Domain/Surface/SurfaceOutput.h"
#include "Core/Grid/Statistics.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>

namespace ft
{
namespace
{

/// The range of each component where `valid` is set, and then that of the squared length. There are
/// none if a value is infinite. NaN is left out.
template <class T> std::vector<Range> rangesWithData(const Array& array, const char* valid)
{
  std::vector<Range> ranges(array.components + 1);
  const T* values = array.values<T>();
  const int count = array.components;
  bool finite = true;
  for (int c = 0; c < (count > 1 ? count + 1 : 1); ++c)
  {
    double low = ranges[c].low;
    double high = ranges[c].high;
    for (Index i = 0; i < array.tuples; ++i)
    {
      double value = c < count ? static_cast<double>(values[i * count + c]) : 0;
      for (int k = 0; k < count && c == count; ++k)
      {
        value +=
            static_cast<double>(values[i * count + k]) * static_cast<double>(values[i * count + k]);
      }
      if (valid[i] != 0 && (value < low || value > high))
      {
        finite = finite && std::isfinite(value);
        low = std::min(low, value);
        high = std::max(high, value);
      }
    }
    ranges[c] = {low, high};
  }
  return finite && !ranges[0].empty() ? ranges : std::vector<Range>();
}

void storeRanges(const std::vector<Range>& ranges, vtkDataArray* array)
{
  const int count = array->GetNumberOfComponents();
  vtkInformation* notes = array->GetInformation();
  for (auto* key : {vtkAbstractArray::PER_COMPONENT(), vtkAbstractArray::PER_FINITE_COMPONENT()})
  {
    vtkNew<vtkInformationVector> components;
    components->SetNumberOfInformationObjects(count);
    for (int c = 0; c < count; ++c)
    {
      components->GetInformationObject(c)->Set(vtkDataArray::COMPONENT_RANGE(),
                                               std::array{ranges[c].low, ranges[c].high}.data(), 2);
    }
    notes->Set(key, components);
  }
  if (count > 1)
  {
    const std::array lengths{std::sqrt(ranges[count].low), std::sqrt(ranges[count].high)};
    notes->Set(vtkDataArray::L2_NORM_RANGE(), lengths.data(), 2);
    notes->Set(vtkDataArray::L2_NORM_FINITE_RANGE(), lengths.data(), 2);
  }
}

} // namespace

void noteRanges(vtkDataObject* texture, const Execution& execution)
{
  auto* image = vtkImageData::SafeDownCast(texture);
  vtkFieldData* arrays = image ? image->GetPointData() : texture->GetFieldData();
  vtkDataArray* valid = arrays->GetArray(validMaskName);
  if (!valid || valid->GetDataTypeSize() != 1)
  {
    return;
  }
  // A mask's own range must include its values in the holes.
  std::vector<char> everywhere(valid->GetNumberOfTuples(), 1);
  execution.forEach(arrays->GetNumberOfArrays(), [&](Index i) {
    vtkDataArray* array = arrays->GetArray(static_cast<int>(i));
    const Array view = array ? viewOf(array) : Array();
    const bool mask = array == valid || view.name == ghostName || view.name == atlasCoverageName;
    if (view.data && view.tuples == valid->GetNumberOfTuples())
    {
      forNumberType(view.type, [&](auto zero) {
        if (const auto ranges = rangesWithData<decltype(zero)>(
                view, mask ? everywhere.data() : viewOf(valid).values<char>());
            !ranges.empty())
        {
          storeRanges(ranges, array);
        }
      });
    }
  });
}

} // namespace ft
