#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/Execution.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace ft
{

enum class ValueType
{
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Float32,
  Float64,
  Text
};

/// Calls `visit(T())` with the C++ type T of any ValueType but Text.
template <class Visit> void forNumberType(ValueType type, const Visit& visit)
{
  const auto match = [&](auto... zeros) {
    int index = 0;
    ((index++ == static_cast<int>(type) ? visit(zeros) : void()), ...);
  };
  match(std::int8_t(), std::uint8_t(), std::int16_t(), std::uint16_t(), std::int32_t(),
        std::uint32_t(), std::int64_t(), std::uint64_t(), float(), double());
}

template <class T> constexpr ValueType valueTypeOf()
{
  if constexpr (std::is_integral_v<T>)
  {
    const int size = sizeof(T) == 1 ? 0 : sizeof(T) == 2 ? 1 : sizeof(T) == 4 ? 2 : 3;
    return static_cast<ValueType>(2 * size + (std::is_signed_v<T> ? 0 : 1));
  }
  return std::is_same_v<T, float>    ? ValueType::Float32
         : std::is_same_v<T, double> ? ValueType::Float64
                                     : ValueType::Text;
}

/// What a dataset has marked an array as. The values are those of VTK's active attributes.
enum class Role
{
  None = -1,
  Scalars,
  Vectors,
  Normals,
  TextureCoordinates,
  Tensors,
  GlobalIds
};

/// What an array holds, apart from its values.
struct ArrayInfo
{
  bool isBytes() const { return type == ValueType::UInt8; }
  bool isIntegral() const { return type < ValueType::Float32; }
  /// Red, green and blue bytes, perhaps with alpha.
  bool isColor() const { return isBytes() && (components == 3 || components == 4); }

  std::string name;
  ValueType type = ValueType::Float64;
  int components = 1;
  bool onCells = false;
  Role role = Role::None;
  /// The host's own code for the type, which arrays made from this one keep; 0 if it has none.
  int hostType = 0;
  /// Empty if the components have no names.
  std::vector<std::string> componentNames;
};

/// Typed, strided values that a host lends or that Core has made. Copies share the values.
struct Array : ArrayInfo
{
  /// A packed array whose values are not set.
  static Array allocate(const ArrayInfo& info, Index tuples);
  /// Packed values that outlive the array.
  template <class T>
  static Array borrow(const std::string& name, const T* values, Index tuples, int components = 1)
  {
    return {{name, valueTypeOf<T>(), components},
            tuples,
            values,
            components * Index{sizeof(T)},
            sizeof(T)};
  }
  /// Takes over a raster's memory.
  template <class T> static Array of(const std::string& name, Raster<T> values)
  {
    Array array = borrow(name, values.begin(), values.box().count(), values.channels());
    array.owner = owning(values.release());
    return array;
  }
  /// A packed copy of a list of numbers.
  template <class T>
  static Array of(const std::string& name, const std::vector<T>& values, int components = 1)
  {
    Array array = allocate({name, valueTypeOf<T>(), components},
                           static_cast<Index>(values.size()) / components);
    std::copy(values.begin(), values.end(), array.values<T>());
    return array;
  }
  static Array of(const std::string& name, const std::vector<Vec3>& vectors);

  /// Copies `count` tuples, `stride` apart, to rows of `width` doubles.
  void read(Index first, Index stride, Index count, double* rows, int width) const;
  double at(Index tuple, int component = 0) const;
  /// The tuple of an array that has at most three components.
  Vec3 vectorAt(Index tuple) const;

  Index valueBytes() const;
  bool isPacked() const;

  /// For writing to an array that Core has made.
  template <class T> T* values() const { return static_cast<T*>(const_cast<void*>(data)); }
  /// Copies `count` tuples of `source`, from `from` on, to those from `to` on.
  void copyTuples(Index to, const Array& source, Index from, Index count) const;
  /// A new array of `count` tuples, of which tuple i is this one's tuple `rowOf(i)`.
  Array take(Index count, const std::function<Index(Index)>& rowOf,
             const Execution& execution = Execution::serial()) const;
  Array take(const std::vector<Index>& rows) const;

  /// Leaves it to the caller to std::free the values, if Core made them and no other array shares
  /// them. Returns whether it did.
  bool release();

  Index tuples = 0;
  const void* data = nullptr;
  /// In bytes.
  Index tupleStride = 0;
  Index componentStride = 0;
  /// Does the job of read() for values that have no place in memory, in which case `data` is null.
  std::function<void(Index first, Index stride, Index count, double* rows, int width)> reader;
  /// Optional: keeps the values alive.
  std::shared_ptr<const void> owner;

private:
  static std::shared_ptr<const void> owning(void* memory);
};

using Arrays = std::vector<Array>;

/// Null if there is none.
const Array* findArray(const Arrays& arrays, const std::string& name, bool onCells = false);
const Array* findArray(const Arrays& arrays, Role role);

} // namespace ft
