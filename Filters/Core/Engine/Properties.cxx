#include "Core/Engine/Properties.h"

#include <cstring>

namespace ft
{
namespace
{

template <class T> T valueAt(const void* values, std::size_t index)
{
  T value{};
  std::memcpy(&value, static_cast<const char*>(values) + index * sizeof value, sizeof value);
  return value;
}

} // namespace

void* Properties::find(const std::string& name, const std::type_info& type, std::size_t count) const
{
  for (const Entry& entry : entries_)
  {
    if (entry.name == name && *entry.type == type && entry.count == count)
    {
      return entry.values;
    }
  }
  throw std::logic_error("The filter has no such property: " + name);
}

void Properties::check() const
{
  for (const Entry& entry : entries_)
  {
    for (std::size_t i = 0; i < entry.count && !entry.limits.empty(); ++i)
    {
      const double value = *entry.type == typeid(int) ? valueAt<int>(entry.values, i)
                                                      : valueAt<double>(entry.values, i);
      requireRange(entry.name.c_str(), value, entry.limits.low, entry.limits.high);
    }
  }
}

} // namespace ft
