#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace ft
{

/// A failure that the user can mend. The message names the cause and the remedy.
struct Error : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// An error that may pass without any change to the filter or its input.
struct NotEnoughMemory : Error
{
  using Error::Error;
};

/// Unwinds work that the user cancelled.
struct Aborted : std::exception
{
};

template <class... Parts> std::string message(const Parts&... parts)
{
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}

/// Throws unless `low <= value <= high`; NaN fails.
inline void requireRange(const char* property, double value, double low, double high)
{
  if (!(value >= low && value <= high))
  {
    throw Error(message(property, " is ", value, ". Set it between ", low, " and ", high, "."));
  }
}

/// Converts an integer property to an enumeration that runs from 0 to `last`.
template <class Enum> Enum choice(const char* property, int value, Enum last)
{
  requireRange(property, value, 0, static_cast<int>(last));
  return static_cast<Enum>(value);
}

} // namespace ft
