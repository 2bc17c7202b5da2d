#include "Core/Points/Table.h"

#include "Core/Data/Name.h"
#include "Core/Field/Error.h"
#include "Core/Sampling/BasisGuess.h"

namespace ft
{
namespace
{

bool isGiven(const std::string& name) { return !name.empty() && name != "Auto"; }

/// In lower case, without spaces and punctuation, and without a unit as in "X mm" or "x_m".
std::string withoutUnit(const std::string& column)
{
  const Name name(column);
  if (name.words.empty())
  {
    return column.substr(0, column.find_first_of(" [("));
  }
  const bool hasUnit =
      name.words.size() > 1 &&
      isAmong(name.words.back(), {"m", "mm", "cm", "km", "um", "nm", "in", "ft", "px", "pix",
                                  "pixel", "pixels", "deg", "degrees", "rad", "d", "h", "c", "l"});
  return name.stem.substr(0, name.stem.size() - (hasUnit ? name.words.back().size() : 0));
}

bool isLongitude(const std::string& column)
{
  return isAmong(withoutUnit(column), {"lon", "long", "lng", "longitude"});
}

bool isLatitude(const std::string& column)
{
  return isAmong(withoutUnit(column), {"lat", "latitude"});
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
           (isAmong(withoutUnit(other), {"x", "y", "r"}) || isLongitude(other));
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

std::string quotedList(const std::vector<std::string>& names)
{
  std::string list;
  for (const std::string& name : names)
  {
    list += name.empty() ? "" : message(list.empty() ? "" : ", ", '"', name, '"');
  }
  return list;
}

PositionColumns requirePositions(const Arrays& columns, const ColumnChoice& chosen)
{
  std::vector<std::string> names;
  for (const Array& column : columns)
  {
    if (column.type != ValueType::Text && column.components == 1)
    {
      names.push_back(column.name);
    }
  }
  const std::string remedy =
      names.size() < 2 ? "It has fewer than two columns of numbers; check how the file was read."
                       : "Set XColumn and YColumn to two of: " + quotedList(names) + ".";
  for (const std::string& name : chosen)
  {
    if (isGiven(name) && std::find(names.begin(), names.end(), name) == names.end())
    {
      throw Error(message("The table has no column of numbers \"", name, "\". ", remedy));
    }
  }
  PositionColumns found = findPositionColumns(names, chosen);
  if (std::count(found.names.begin(), found.names.end(), "") > 1)
  {
    throw Error("The table has no columns that are named as positions. " + remedy);
  }
  return found;
}

/// The columns side by side, as one array. One without a name gives zeros.
Array sideBySide(const std::string& name, Arrays columns, Index rows)
{
  Array joined{{name, ValueType::Float64, static_cast<int>(columns.size())}, rows};
  joined.reader = [columns = std::move(columns)](Index first, Index stride, Index count,
                                                 double* values, int width) {
    for (const Array& column : columns)
    {
      if (column.name.empty())
      {
        for (Index i = 0; i < count; ++i)
        {
          values[i * width] = 0;
        }
      }
      else
      {
        column.read(first, stride, count, values, width);
      }
      ++values;
    }
  };
  return joined;
}

/// The size of an angle's unit in radians: by the column's name, or else by its values.
double unitOf(const Array& angles)
{
  const std::string name = lowerCase(angles.name);
  bool degrees = name.find("deg") != std::string::npos || name.find("°") != std::string::npos;
  for (Index i = 0; i < angles.tuples && !degrees && name.find("rad") == std::string::npos; ++i)
  {
    degrees = std::abs(angles.at(i)) > 2 * pi + 0.1;
  }
  return degrees ? pi / 180 : 1;
}

/// Removes the position columns, so that none of them is ever taken for the field.
Array takePositions(Arrays& arrays, const PositionColumns& columns, Index rows)
{
  Arrays parts(3);
  for (int axis = 0; axis < 3; ++axis)
  {
    const Array* column =
        columns.names[axis].empty() ? nullptr : findArray(arrays, columns.names[axis]);
    parts[axis] = column ? *column : Array();
  }
  const auto isPosition = [&](const Array& array) {
    return std::find(columns.names.begin(), columns.names.end(), array.name) != columns.names.end();
  };
  arrays.erase(std::remove_if(arrays.begin(), arrays.end(), isPosition), arrays.end());

  Array positions = sideBySide("Points", parts, rows);
  if (columns.kind == PositionColumns::Kind::Polar)
  {
    positions.reader = [read = positions.reader, unit = unitOf(parts[1])](
                           Index first, Index stride, Index count, double* values, int width) {
      read(first, stride, count, values, width);
      for (double* p = values; p != values + count * width; p += width)
      {
        const double angle = unit * p[1];
        p[1] = p[0] * std::sin(angle);
        p[0] *= std::cos(angle);
      }
    };
  }
  return positions;
}

void joinNumberedColumns(Arrays& arrays)
{
  for (std::size_t i = 0, count = arrays.size(); i < count; ++i)
  {
    const std::string stem = arrays[i].name.substr(0, arrays[i].name.rfind(':'));
    Arrays parts;
    for (const Array* part = &arrays[i]; arrays[i].name == stem + ":0" && part &&
                                         part->components == 1 && part->type != ValueType::Text;
         part = findArray(arrays, message(stem, ':', parts.size())))
    {
      parts.push_back(*part);
    }
    if (parts.size() > 1 && !findArray(arrays, stem))
    {
      arrays.push_back(sideBySide(stem, parts, arrays[i].tuples));
    }
  }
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

  PositionColumns found;
  ColumnChoice& names = found.names;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::string byLetter =
        first([&](const std::string& column) { return isAxisLetter(axis, column, columns); });
    const std::string byWord =
        first([&](const std::string& column) { return isPositionWord(axis, column, columns); });
    names[axis] = isGiven(chosen[axis]) ? chosen[axis] : !byLetter.empty() ? byLetter : byWord;
  }
  if (names[0].empty() || names[1].empty())
  {
    const ColumnChoice map{names[0].empty() ? first(isLongitude) : names[0],
                           names[1].empty() ? first(isLatitude) : names[1], names[2]};
    const ColumnChoice polar{named({"r", "radius"}),
                             named({"theta", "θ", "phi", "φ", "azimuth", "angle"}), names[2]};
    if (!map[0].empty() && !map[1].empty())
    {
      names = map;
      names[2] = names[2].empty() ? named({"level", "lev", "plev", "depth"}) : names[2];
    }
    else if (names[0].empty() && names[1].empty() && !polar[0].empty() &&
             !(polar[1] + polar[2]).empty())
    {
      return {polar, PositionColumns::Kind::Polar};
    }
  }
  found.kind =
      isLongitude(names[0]) && isLatitude(names[1]) ? PositionColumns::Kind::Map : found.kind;
  return found;
}

Dataset placeRows(Dataset input, const ColumnChoice& chosen)
{
  for (Block& block : input.blocks)
  {
    if (block.isTable)
    {
      const PositionColumns columns = requirePositions(block.arrays, chosen);
      block.mesh = uniformMesh(takePositions(block.arrays, columns, block.size(false)));
      block.isTable = false;
      joinNumberedColumns(block.arrays);
      if (columns.kind == PositionColumns::Kind::Map)
      {
        input.figures.push_back(basisFigure("", {Basis::Geographic, {}, {}, true}));
      }
      input.placedBy = quotedList({columns.names.begin(), columns.names.end()});
    }
  }
  input.version +=
      input.version.empty() ? "" : message(' ', chosen[0], ' ', chosen[1], ' ', chosen[2]);
  return input;
}

} // namespace ft
