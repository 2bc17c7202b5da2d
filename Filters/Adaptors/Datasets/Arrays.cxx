#include "Adaptors/Datasets/Arrays.h"

#include <vtkArrayDispatch.h>
#include <vtkDataArrayRange.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkStringArray.h>
#include <vtkVariant.h>

#include <cstring>

namespace ft
{
namespace
{

/// For arrays that keep their components apart, or compute their values.
auto readerOf(vtkDataArray* array)
{
  return [array](Index first, Index stride, Index count, double* rows, int width) {
    const auto copy = [=](auto* typed) {
      const auto tuples = vtk::DataArrayTupleRange(typed);
      for (int c = 0; c < tuples.GetTupleSize(); ++c)
      {
        for (Index i = 0; i < count; ++i)
        {
          rows[i * width + c] = static_cast<double>(tuples[first + i * stride][c]);
        }
      }
    };
    if (!vtkArrayDispatch::DispatchByValueType<vtkArrayDispatch::Reals>::Execute(array, copy))
    {
      copy(array);
    }
  };
}

} // namespace

ValueType valueTypeOf(int vtkType)
{
  switch (vtkType)
  {
    vtkTemplateMacro(return valueTypeOf<VTK_TT>());
    case VTK_BIT:
      return ValueType::Int8;
    default:
      return ValueType::Text;
  }
}

Array viewOf(vtkAbstractArray* array)
{
  const int type = array->GetDataType();
  const ArrayInfo info{array->GetName() ? array->GetName() : "",
                       valueTypeOf(type),
                       array->GetNumberOfComponents(),
                       false,
                       Role::None,
                       type == VTK_BIT ? VTK_UNSIGNED_CHAR : type};
  Array view{info, array->GetNumberOfTuples()};
  view.componentStride = view.valueBytes();
  view.tupleStride = info.components * view.componentStride;

  if (auto* texts = vtkStringArray::SafeDownCast(array))
  {
    static_assert(sizeof(vtkStdString) == sizeof(std::string));
    view.data = texts->GetPointer(0);
  }
  else if (info.type == ValueType::Text)
  {
    view = Array::allocate(info, view.tuples);
    for (Index i = 0; i < view.tuples * info.components; ++i)
    {
      view.values<std::string>()[i] = array->GetVariantValue(i).ToString();
    }
  }
  else if (array->HasStandardMemoryLayout() && type != VTK_BIT)
  {
    view.data = array->GetVoidPointer(0);
  }
  else
  {
    view.reader = readerOf(vtkDataArray::SafeDownCast(array));
  }
  for (int c = 0; c < info.components && array->HasAComponentName(); ++c)
  {
    view.componentNames.emplace_back(array->GetComponentName(c) ? array->GetComponentName(c) : "");
  }
  return view;
}

vtkSmartPointer<vtkAbstractArray> toVtk(Array array)
{
  int type = VTK_STRING;
  forNumberType(array.type, [&](auto zero) {
    type = array.hostType != 0 ? array.hostType : vtkTypeTraits<decltype(zero)>::VTKTypeID();
  });
  auto result = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  result->SetName(array.name.empty() ? nullptr : array.name.c_str());
  result->SetNumberOfComponents(array.components);
  if (array.name == vtkDataSetAttributes::GhostArrayName())
  {
    result->GetInformation()->Set(vtkAbstractArray::GUI_HIDE(), 1);
  }
  for (std::size_t c = 0; c < array.componentNames.size(); ++c)
  {
    result->SetComponentName(static_cast<vtkIdType>(c), array.componentNames[c].c_str());
  }

  const Index count = array.tuples * array.components;
  if (auto* texts = vtkStringArray::SafeDownCast(result))
  {
    texts->SetNumberOfValues(count);
    for (Index i = 0; i < count; ++i)
    {
      texts->SetValue(i, array.values<std::string>()[i]);
    }
    return result;
  }
  if (!array.release())
  {
    array = array.take(array.tuples, [](Index row) { return row; });
    array.release();
  }
  result->SetVoidArray(array.values<void>(), count, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return result;
}

} // namespace ft
