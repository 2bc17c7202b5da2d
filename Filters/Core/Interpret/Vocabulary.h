#pragma once

#include "Core/Interpret/Name.h"

#include <array>

// The words by which people and models name longitude, latitude and a vector's components.
//
// Every rule that reads such a name asks here: those for tables and arrays in this folder, and the
// Python package's readers through the binding. So a name that one of them learns is known to all.

namespace ft
{

/// A name's letters in lower case, without a unit at its end as in "X mm" or "x_m".
std::string withoutUnit(const std::string& name);

enum class MapAxis
{
  Longitude,
  Latitude
};

/// How surely a name means an axis of a map, from least to most.
enum class MapEvidence
{
  None,
  Mentioned, ///< among other words, as in start_lon
  Direction, ///< it runs along that axis but may hold other numbers, as rlon and nlon do
  Model,     ///< a model's name for the true coordinate, as nav_lon, XLONG and lon_rho are
  Plain      ///< the word alone, perhaps with a unit
};

MapEvidence mapEvidence(const std::string& name, MapAxis axis);

/// What tells a vector's x, y and z apart in their names.
using Marks = std::array<std::string_view, 3>;

/// The marks of Cartesian and geographic components, in the order in which to try them.
const std::vector<Marks>& componentMarks();

/// Calls `visit(before, after)` with what stands around each `mark` in a name.
template <class Visit>
void forMarks(const std::string& name, std::string_view mark, const Visit& visit)
{
  for (std::size_t at = name.find(mark); at != std::string::npos; at = name.find(mark, at + 1))
  {
    visit(name.substr(0, at), name.substr(at + mark.size()));
  }
}

/// The names that the component `to` may have, if this is the name of the component `from`: from 0
/// to 1, "uwnd" gives "vwnd". Digits are left alone, since they more often count time steps.
std::vector<std::string> counterparts(const std::string& name, int from, int to);

/// Whether a name says that its component points east.
bool pointsEast(const Name& name);

/// Whether a word in lower case is a model's name for the first component of a wind or a current.
bool isModelFlow(const std::string& word);

} // namespace ft
