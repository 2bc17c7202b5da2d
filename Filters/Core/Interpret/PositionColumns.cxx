#include "Core/Interpret/PositionColumns.h"

#include "Core/Interpret/Vocabulary.h"

#include <algorithm>
#include <set>

namespace ft
{
namespace
{

bool holds(MapAxis axis, const std::string& column)
{
  return mapEvidence(column, axis) >= MapEvidence::Model;
}

/// Whether two columns are a vector's parts along phi and theta, as B_phi and B_theta are.
bool hasSphericalComponents(const std::vector<std::string>& columns)
{
  const auto stemsWith = [&](Words angles) {
    std::set<std::string> stems;
    for (const std::string& column : columns)
    {
      for (const std::string_view angle : angles)
      {
        std::string name = withoutUnit(column);
        if (const std::size_t at = name.find(angle); at != std::string::npos && name != angle)
        {
          stems.insert(name.erase(at, angle.size()));
        }
      }
    }
    return stems;
  };
  const std::set<std::string> alongPhi = stemsWith({"phi", "φ"});
  const std::set<std::string> alongTheta = stemsWith({"theta", "θ"});
  return std::find_first_of(alongPhi.begin(), alongPhi.end(), alongTheta.begin(),
                            alongTheta.end()) != alongPhi.end();
}

/// The digits of a column's name, without a leading count as in "3:z" or a unit in brackets.
std::string digitsOf(const std::string& column)
{
  const std::string name = column.substr(0, column.find_first_of("[(", 1));
  const auto isLetter = [](unsigned char c) { return std::isalpha(c) != 0; };
  const auto isDigit = [](unsigned char c) { return std::isdigit(c) != 0; };
  std::string digits;
  std::copy_if(std::find_if(name.begin(), name.end(), isLetter), name.end(),
               std::back_inserter(digits), isDigit);
  return digits;
}

/// Whether a column is named by an axis's letter alone, as "x" and "X mm" are.
bool isAxisLetter(int axis, const std::string& column, const std::vector<std::string>& all)
{
  // z1 beside x1 is a position, but z0 or z500 alone is data, such as a roughness or a height.
  const auto isPartner = [&](const std::string& other) {
    return digitsOf(other) == digitsOf(column) &&
           (isAmong(withoutUnit(other), {"x", "y", "r"}) || holds(MapAxis::Longitude, other));
  };
  return withoutUnit(column) == std::string(1, "xyz"[axis]) &&
         (axis != 2 || digitsOf(column).empty() || std::any_of(all.begin(), all.end(), isPartner));
}

/// Whether a column is named by a word for position and an axis, as "pos_x" and "Points:0" are.
bool isPositionWord(int axis, const std::string& column, const std::vector<std::string>& all)
{
  std::string rest = withoutUnit(column);
  const std::size_t digit = column.find_first_of("0123456789");
  if (digit != std::string::npos && digit + 1 == column.size())
  {
    // ParaView's columns count from 0 even if the first has been left out.
    const bool fromZero =
        rest == "points" || column.find(':') != std::string::npos ||
        std::find(all.begin(), all.end(), column.substr(0, digit) + '0') != all.end();
    return column[digit] == (fromZero ? '0' : '1') + axis &&
           isAmong(rest, {"points", "coords", "coordinates", "position", "pos"});
  }
  const bool atEnd = !rest.empty() && rest.back() == "xyz"[axis];
  if (!atEnd && rest.rfind("xyz"[axis], 0) != 0)
  {
    return false;
  }
  rest.erase(atEnd ? rest.size() - 1 : 0, 1);
  return isAmong(rest, {"coord", "coords", "coordinate", "coordinates", "pos", "position", "point",
                        "points", "loc", "location", "c", "center", "centre", "centroid", "grid"});
}

} // namespace

PositionColumns findPositionColumns(const std::vector<std::string>& columns,
                                    const ColumnChoice& chosen)
{
  const auto first = [&](const auto& suits) {
    const auto found = std::find_if(columns.begin(), columns.end(), [&](const std::string& column) {
      return suits(column) && std::find(chosen.begin(), chosen.end(), column) == chosen.end();
    });
    return found != columns.end() ? *found : "";
  };
  const auto named = [&](Words stems) {
    return first([&](const std::string& column) { return isAmong(withoutUnit(column), stems); });
  };
  // A plain lon comes before the likes of lon_error.
  const auto along = [&](MapAxis axis) {
    const std::string plain = first(
        [&](const std::string& column) { return mapEvidence(column, axis) == MapEvidence::Plain; });
    return plain.empty() ? first([&](const std::string& column) { return holds(axis, column); })
                         : plain;
  };

  PositionColumns found;
  ColumnChoice& names = found.names;
  for (int axis = 0; axis < 3; ++axis)
  {
    // A plain y comes before the likes of y+ and y0.
    std::string byLetter = first([&](const std::string& column) {
      return isAxisLetter(axis, column, columns) && digitsOf(column).empty() &&
             column.find_first_of("+*'") == std::string::npos;
    });
    if (byLetter.empty())
    {
      byLetter =
          first([&](const std::string& column) { return isAxisLetter(axis, column, columns); });
    }
    const std::string byWord =
        first([&](const std::string& column) { return isPositionWord(axis, column, columns); });
    names[axis] = isGiven(chosen[axis]) ? chosen[axis] : !byLetter.empty() ? byLetter : byWord;
  }
  if (names[0].empty() || names[1].empty())
  {
    const ColumnChoice map{names[0].empty() ? along(MapAxis::Longitude) : names[0],
                           names[1].empty() ? along(MapAxis::Latitude) : names[1], names[2]};
    const std::string theta = named({"theta", "θ"});
    const ColumnChoice polar{named({"r", "radius"}),
                             theta.empty() ? named({"phi", "φ", "azimuth", "angle"}) : theta,
                             names[2]};
    if (!map[0].empty() && !map[1].empty())
    {
      names = map;
      names[2] = names[2].empty() ? named({"level", "lev", "plev", "depth"}) : names[2];
    }
    else if (names[0].empty() && names[1].empty() && !polar[0].empty() &&
             !(polar[1] + polar[2]).empty())
    {
      // Alone, phi may be data, such as a potential. Beside a component along it, it is a position.
      const std::string phi = named({"phi", "φ"});
      const bool spherical =
          polar[2].empty() && !phi.empty() && !theta.empty() && hasSphericalComponents(columns);
      return spherical ? PositionColumns{{polar[0], theta, phi}, PositionColumns::Kind::Spherical}
                       : PositionColumns{polar, PositionColumns::Kind::Polar};
    }
  }
  found.kind = holds(MapAxis::Longitude, names[0]) && holds(MapAxis::Latitude, names[1])
                   ? PositionColumns::Kind::Map
                   : found.kind;
  return found;
}

} // namespace ft
