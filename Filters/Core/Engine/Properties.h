#pragma once

#include "Core/Interpret/Catalog.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Execution.h"

#include <array>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace ft
{

/// A way in which a technique may work: on one of three domains, and with Advect.
enum class Form
{
  Plane,
  Surface,
  Volume,
  Motion
};

/// A filter's settings under their public names, so that every front end can set them alike.
/// Each entry refers to a member of the filter, whose initial value is the property's default.
/// A name, type or number of values that no entry has throws std::logic_error.
class Properties
{
public:
  /// A number, a flag or a text, or a fixed list of numbers. Numbers must lie within the `limits`,
  /// if there are any, or be the value that leaves the choice to the filter.
  template <class T>
  void add(const std::string& name, T& member, const Range& limits = {},
           std::optional<double> automatic = {})
  {
    entries_.push_back({name, &member, 1, limits, automatic});
  }
  template <class T, std::size_t N>
  void add(const std::string& name, std::array<T, N>& member, const Range& limits = {})
  {
    entries_.push_back({name, member.data(), N, limits});
  }
  void add(const std::string& name, Vec3& member, const Range& limits = {})
  {
    entries_.push_back({name, &member.x, 3, limits});
  }
  /// An enumeration from 0 to `last`, which front ends see as a number.
  template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
  void add(const std::string& name, Enum& member, Enum last)
  {
    const Choice choice{[&member] { return static_cast<int>(member); },
                        [&member](int value) { member = static_cast<Enum>(value); }};
    entries_.push_back({name, choice, 1, {0, static_cast<double>(last)}});
  }

  /// The choice of an array on an input port. VTK numbers these in the order in which they are
  /// added, and those numbers are public.
  void addArray(const char* name, ArrayChoice& member, int port = 0)
  {
    member.property = name;
    arrays_.push_back({&member, port});
  }

  /// Declares that these numbers, flags or choices, which are at their defaults, have no effect in
  /// a form.
  void ignoreIn(Form form, const std::vector<std::string>& names);
  /// Names those of them that have been changed.
  void warnOfIgnored(Form form, const Execution& execution) const;

  /// Declares that these numbers are in pixels, to this power.
  void inPixels(const std::vector<std::string>& names, int power = 1);
  /// Scales those that are positive, within their limits, for as long as it lives.
  class Magnified
  {
  public:
    Magnified(const Properties& properties, double factor);
    Magnified(const Magnified&) = delete;
    void operator=(const Magnified&) = delete;
    ~Magnified(); // NOLINT(bugprone-exception-escape)

  private:
    const Properties& properties_;
    std::vector<std::pair<std::string, std::vector<double>>> given_;
  };

  /// Flags and choices count as numbers.
  std::vector<double> numbers(const std::string& name) const;
  void setNumbers(const std::string& name, const std::vector<double>& values) const;
  void setTexts(const std::string& name, const std::vector<std::string>& texts) const;
  /// Takes all values and array choices from those of another filter of the same class.
  void assign(const Properties& other) const;
  /// Where the values lie, for getters that return a pointer.
  template <class T> T* find(const std::string& name, std::size_t count) const
  {
    const Entry& found = entry(name);
    return std::holds_alternative<T*>(found.link) && found.count == count ? std::get<T*>(found.link)
                                                                          : throw mismatch(name);
  }

  struct ArrayEntry
  {
    ArrayChoice* choice;
    int port;
  };
  const std::vector<ArrayEntry>& arrays() const { return arrays_; }

  /// Throws if a number is outside its limits.
  void check() const;

private:
  struct Choice
  {
    std::function<int()> get;
    std::function<void(int)> set;
  };
  struct Entry
  {
    std::string name;
    std::variant<bool*, int*, double*, Choice, std::string*, std::vector<std::string>*> link;
    std::size_t count;
    Range limits;
    std::optional<double> automatic;
  };
  struct Ignored
  {
    Form form;
    std::string name;
    std::vector<double> defaults;
  };

  const Entry& entry(const std::string& name) const;
  static std::logic_error mismatch(const std::string& name);

  std::vector<Entry> entries_;
  std::vector<ArrayEntry> arrays_;
  std::vector<Ignored> ignored_;
  std::vector<std::pair<std::string, int>> inPixels_;
};

/// Limits for any finite number that is not negative.
constexpr Range notNegative{0, 1e299};

} // namespace ft
