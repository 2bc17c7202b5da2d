#pragma once

#include "Core/Interpret/Catalog.h"
#include "Core/Runtime/Error.h"

#include <array>
#include <string>
#include <typeinfo>
#include <vector>

namespace ft
{

/// A filter's settings under their public names, so that every front end can set them alike.
/// Each entry refers to a member of the filter, whose initial value is the property's default.
class Properties
{
public:
  /// A number, a flag or a text, or a fixed list of numbers. Numbers must lie within the `limits`,
  /// if there are any.
  template <class T> void add(const std::string& name, T& member, const Range& limits = {})
  {
    entries_.push_back({name, &member, &typeid(T), 1, limits});
  }
  template <class T, std::size_t N>
  void add(const std::string& name, std::array<T, N>& member, const Range& limits = {})
  {
    entries_.push_back({name, member.data(), &typeid(T), N, limits});
  }
  void add(const std::string& name, Vec3& member, const Range& limits = {})
  {
    entries_.push_back({name, &member, &typeid(double), 3, limits});
  }
  /// An enumeration from 0 to `last`, which front ends see as an int.
  template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
  void add(const std::string& name, Enum& member, Enum last)
  {
    static_assert(sizeof(Enum) == sizeof(int));
    entries_.push_back({name, &member, &typeid(int), 1, {0, static_cast<double>(last)}});
  }

  /// The choice of an array on an input port. VTK numbers these in the order in which they are
  /// added, and those numbers are public.
  void addArray(const char* name, ArrayChoice& member, int port = 0)
  {
    member.property = name;
    arrays_.push_back({&member, port});
  }

  /// Where a property's values lie. Throws std::logic_error unless it has `count` of this type.
  void* find(const std::string& name, const std::type_info& type, std::size_t count) const;

  /// For front ends that do not know the members' types. They throw std::logic_error likewise.
  void setNumbers(const std::string& name, const std::vector<double>& values) const;
  void setTexts(const std::string& name, const std::vector<std::string>& texts) const;

  struct ArrayEntry
  {
    ArrayChoice* choice;
    int port;
  };
  const std::vector<ArrayEntry>& arrays() const { return arrays_; }

  /// Throws if a number is outside its limits.
  void check() const;

private:
  struct Entry
  {
    std::string name;
    void* values;
    const std::type_info* type;
    std::size_t count;
    Range limits;
  };

  const std::type_info& typeOf(const std::string& name) const;

  std::vector<Entry> entries_;
  std::vector<ArrayEntry> arrays_;
};

/// Limits for any finite number that is not negative.
constexpr Range notNegative{0, 1e299};

} // namespace ft
