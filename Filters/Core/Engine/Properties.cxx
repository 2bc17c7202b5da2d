#include "Core/Engine/Properties.h"

#include <algorithm>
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

const std::type_info& Properties::typeOf(const std::string& name) const
{
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.name == name; });
  return found != entries_.end() ? *found->type : typeid(void);
}

void Properties::setNumbers(const std::string& name, const std::vector<double>& values) const
{
  const auto storeAs = [&](auto zero) {
    // As bytes, because an int may be an enumeration.
    auto* member = static_cast<char*>(find(name, typeid(zero), values.size()));
    for (const double value : values)
    {
      zero = static_cast<decltype(zero)>(value);
      member = std::copy_n(reinterpret_cast<const char*>(&zero), sizeof zero, member);
    }
  };
  typeOf(name) == typeid(int)    ? storeAs(0)
  : typeOf(name) == typeid(bool) ? storeAs(false)
                                 : storeAs(0.0);
}

void Properties::setTexts(const std::string& name, const std::vector<std::string>& texts) const
{
  if (typeOf(name) == typeid(texts))
  {
    *static_cast<std::vector<std::string>*>(find(name, typeid(texts), 1)) = texts;
    return;
  }
  void* member = find(name, typeid(std::string), texts.size());
  *static_cast<std::string*>(member) = texts[0];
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
