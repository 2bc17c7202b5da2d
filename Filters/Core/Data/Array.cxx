#include "Core/Data/Array.h"

#include <algorithm>
#include <cstring>

namespace ft
{
namespace
{

struct Free
{
  void operator()(void* memory) const { std::free(released ? nullptr : memory); }
  bool released = false;
};

const char* addressOf(const Array& array, Index tuple, int component)
{
  return static_cast<const char*>(array.data) + tuple * array.tupleStride +
         component * array.componentStride;
}

} // namespace

std::shared_ptr<const void> Array::owning(void* memory)
{
  return std::shared_ptr<void>(memory, Free());
}

bool Array::release()
{
  Free* deleter = owner.use_count() == 1 ? std::get_deleter<Free>(owner) : nullptr;
  if (deleter)
  {
    deleter->released = true;
  }
  return deleter != nullptr;
}

Index Array::valueBytes() const
{
  Index bytes = sizeof(std::string);
  forNumberType(type, [&](auto zero) { bytes = sizeof zero; });
  return bytes;
}

bool Array::isPacked() const
{
  return data && componentStride == valueBytes() && tupleStride == components * componentStride;
}

Array Array::allocate(const ArrayInfo& info, Index tuples)
{
  Array array{info, tuples};
  array.componentStride = array.valueBytes();
  array.tupleStride = info.components * array.componentStride;
  if (info.type == ValueType::Text)
  {
    const auto texts = std::make_shared<std::vector<std::string>>(tuples * info.components);
    array.owner = {texts, texts->data()};
  }
  else
  {
    array.owner = owning(allocateBytes(tuples * array.tupleStride));
  }
  array.data = array.owner.get();
  return array;
}

Array Array::of(const std::string& name, const std::vector<Vec3>& vectors)
{
  static_assert(sizeof(Vec3) == 3 * sizeof(double));
  Array array = allocate({name, ValueType::Float64, 3}, static_cast<Index>(vectors.size()));
  std::copy_n(reinterpret_cast<const char*>(vectors.data()), array.tuples * array.tupleStride,
              array.values<char>());
  return array;
}

void Array::read(Index first, Index stride, Index count, double* rows, int width) const
{
  if (reader)
  {
    reader(first, stride, count, rows, width);
    return;
  }
  forNumberType(type, [&, step = stride * tupleStride](auto value) {
    // Consecutive values are converted several at a time, and fetched well ahead.
    constexpr Index batch = 8;
    const auto convert = [&](const char* from, Index fromStep, double* to, Index toStep, Index n) {
      Index i = 0;
      for (; fromStep == sizeof value && i + batch <= n; i += batch)
      {
        prefetch(from + i * fromStep + 2048);
        std::array<decltype(value), batch> some;
        std::memcpy(some.data(), from + i * fromStep, sizeof some);
        for (Index k = 0; k < batch; ++k)
        {
          to[(i + k) * toStep] = static_cast<double>(some[k]);
        }
      }
      for (; i < n; ++i)
      {
        std::memcpy(&value, from + i * fromStep, sizeof value);
        to[i * toStep] = static_cast<double>(value);
      }
    };
    if (componentStride == sizeof value && width == components && step == width * componentStride)
    {
      convert(addressOf(*this, first, 0), sizeof value, rows, 1, count * width);
      return;
    }
    for (int c = 0; c < components; ++c)
    {
      convert(addressOf(*this, first, c), step, rows + c, width, count);
    }
  });
}

double Array::at(Index tuple, int component) const
{
  thread_local std::vector<double> row;
  row.resize(components);
  read(tuple, 1, 1, row.data(), components);
  return row[component];
}

Vec3 Array::vectorAt(Index tuple) const
{
  std::array<double, 3> row{};
  read(tuple, 1, 1, row.data(), 3);
  return toVec3(row.data());
}

void Array::copyTuples(Index to, const Array& source, Index from, Index count) const
{
  if (type == ValueType::Text)
  {
    for (Index i = 0; i < count * components; ++i)
    {
      values<std::string>()[to * components + i] = *reinterpret_cast<const std::string*>(
          addressOf(source, from + i / components, static_cast<int>(i % components)));
    }
  }
  else if (source.type == type && source.isPacked())
  {
    std::memcpy(values<char>() + to * tupleStride, addressOf(source, from, 0), count * tupleStride);
  }
  else if (source.type == type && !source.reader)
  {
    // Not through doubles, which would round 64-bit integers.
    const Index bytes = valueBytes();
    for (Index i = 0; i < count * components; ++i)
    {
      std::memcpy(values<char>() + (to * components + i) * bytes,
                  addressOf(source, from + i / components, static_cast<int>(i % components)),
                  bytes);
    }
  }
  else
  {
    thread_local std::vector<double> rows;
    rows.resize(count * components);
    source.read(from, 1, count, rows.data(), components);
    forNumberType(type, [&](auto zero) {
      using T = decltype(zero);
      std::transform(rows.begin(), rows.end(), values<T>() + to * components,
                     [](double value) { return static_cast<T>(value); });
    });
  }
}

Array Array::take(Index count, const std::function<Index(Index)>& rowOf,
                  const Execution& execution) const
{
  Array taken = allocate(*this, count);
  execution.forRanges(count, 1 << 16, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i)
    {
      taken.copyTuples(i, *this, rowOf(i), 1);
    }
  });
  return taken;
}

Array Array::take(const std::vector<Index>& rows) const
{
  return take(static_cast<Index>(rows.size()), [&](Index i) { return rows[i]; });
}

const Array* findArray(const Arrays& arrays, const std::string& name, bool onCells)
{
  const auto found = std::find_if(arrays.begin(), arrays.end(), [&](const Array& array) {
    return array.name == name && array.onCells == onCells;
  });
  return found != arrays.end() ? &*found : nullptr;
}

const Array* findArray(const Arrays& arrays, Role role)
{
  const auto found = std::find_if(arrays.begin(), arrays.end(),
                                  [&](const Array& array) { return array.role == role; });
  return found != arrays.end() ? &*found : nullptr;
}

} // namespace ft
