#include "Binding.h"

#include "Core/Runtime/Error.h"

#include <nanobind/ndarray.h>

namespace ft
{
namespace
{

/// Some of an array's components. Its tuples lie in rows, each of which is evenly strided.
struct Part
{
  void read(Index first, Index stride, Index count, double* values, int width) const
  {
    if (outer.empty())
    {
      row.read(first, stride, count, values, width);
      return;
    }
    Array run = row;
    for (Index done = 0; done < count;)
    {
      const Index tuple = first + done * stride;
      const Index column = tuple % row.tuples;
      const Index length = std::min(count - done, (row.tuples - column + stride - 1) / stride);
      const char* start = row.values<char>();
      for (Index rest = tuple / row.tuples, i = 0; rest > 0; rest /= outer[i++][0])
      {
        start += rest % outer[i][0] * outer[i][1];
      }
      run.data = start;
      run.read(column, stride, length, values + done * width, width);
      done += length;
    }
  }

  /// The first row.
  Array row;
  /// The size and the stride of each further axis, from the innermost on.
  std::vector<std::array<Index, 2>> outer;
};

Part partOf(const nb::object& array, int axes)
{
  const auto shape = nb::cast<std::vector<Index>>(array.attr("shape"));
  const auto strides = nb::cast<std::vector<Index>>(array.attr("strides"));
  const auto kind = nb::cast<std::string>(array.attr("dtype").attr("kind"));
  const auto size = nb::cast<Index>(array.attr("itemsize"));
  const auto rank = static_cast<int>(shape.size());
  if (axes < 1 || rank < axes || rank > axes + 1 ||
      !nb::cast<bool>(array.attr("dtype").attr("isnative")) ||
      !(kind == "i" || kind == "u" || (kind == "f" && (size == 4 || size == 8))))
  {
    throw nb::type_error("The engine takes arrays of native integers, float32 or float64.");
  }

  Part part;
  Array& row = part.row;
  const int sizeClass = size == 1 ? 0 : size == 2 ? 1 : size == 4 ? 2 : 3;
  row.type = kind == "f" ? (size == 4 ? ValueType::Float32 : ValueType::Float64)
                         : static_cast<ValueType>(2 * sizeClass + (kind == "u" ? 1 : 0));
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  row.data = reinterpret_cast<const void*>(
      nb::cast<std::uintptr_t>(array.attr("__array_interface__")["data"][0]));
  row.components = rank > axes ? static_cast<int>(shape[axes]) : 1;
  row.componentStride = row.components > 1 ? strides[axes] : size;
  row.tuples = shape[axes - 1];
  row.tupleStride = strides[axes - 1];
  for (int axis = axes - 2; axis >= 0; --axis)
  {
    if (part.outer.empty() && (shape[axis] == 1 || strides[axis] == row.tuples * row.tupleStride))
    {
      row.tuples *= shape[axis];
    }
    else
    {
      part.outer.push_back({shape[axis], strides[axis]});
    }
  }
  return part;
}

Index tuplesOf(const Part& part)
{
  Index tuples = part.row.tuples;
  for (const auto& axis : part.outer)
  {
    tuples *= axis[0];
  }
  return tuples;
}

} // namespace

Array viewOf(const std::string& name, const std::vector<nb::object>& parts, int axes)
{
  std::vector<Part> views(parts.size());
  std::transform(parts.begin(), parts.end(), views.begin(),
                 [&](const nb::object& part) { return partOf(part, axes); });
  Array array = views.at(0).row;
  array.name = name;
  if (views.size() == 1 && views[0].outer.empty())
  {
    return array;
  }
  array.data = nullptr;
  array.tuples = tuplesOf(views[0]);
  array.components = 0;
  for (const Part& view : views)
  {
    if (tuplesOf(view) != array.tuples)
    {
      throw Error(message("The components of \"", name, "\" differ in size."));
    }
    array.components += view.row.components;
    array.type = view.row.type == array.type ? array.type : ValueType::Float64;
  }
  // Three separate arrays of bytes are no colour.
  array.type = views.size() > 1 && array.valueBytes() == 1 ? ValueType::Float32 : array.type;
  array.reader = [views](Index first, Index stride, Index count, double* values, int width) {
    for (const Part& view : views)
    {
      view.read(first, stride, count, values, width);
      values += view.row.components;
    }
  };
  return array;
}

nb::object toNumPy(const Array& array)
{
  if (array.type == ValueType::Text)
  {
    return nb::cast(
        std::vector(array.values<std::string>(), array.values<std::string>() + array.tuples));
  }
  auto* held = new Array(array.owner && array.isPacked()
                             ? array
                             : array.take(array.tuples, [](Index row) { return row; }));
  const nb::capsule owner(held,
                          [](void* pointer) noexcept { delete static_cast<Array*>(pointer); });
  nb::object result;
  forNumberType(array.type, [&](auto zero) {
    using T = decltype(zero);
    result = nb::cast(nb::ndarray<nb::numpy, T>(
        held->values<T>(),
        {static_cast<std::size_t>(array.tuples), static_cast<std::size_t>(array.components)},
        owner));
  });
  return result;
}

} // namespace ft
