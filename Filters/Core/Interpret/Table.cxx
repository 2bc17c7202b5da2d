#include "Core/Interpret/Table.h"

#include "Core/Interpret/BasisGuess.h"
#include "Core/Interpret/Name.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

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
      names.size() < 2
          ? "It has fewer than two columns of numbers; check how the file was read."
          : "Set XColumn and YColumn to two of: " + quotedNames(scalarsNamed(names)) + ".";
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

/// The unit of a spherical table's two angles. Throws unless the first is a colatitude.
double unitOnSpheres(const Array& theta, const Array& phi)
{
  // A small range of one angle does not tell its unit.
  const double unit = std::min(unitOf(theta), unitOf(phi));
  for (Index i = 0; i < theta.tuples; ++i)
  {
    if (std::abs(unit * theta.at(i) - pi / 2) > pi / 2 + 0.01)
    {
      throw Error(message("The column \"", theta.name, "\" is no colatitude, since it holds ",
                          theta.at(i), ". Convert it to one, or add columns x, y and z."));
    }
  }
  return unit;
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
  const bool spherical = columns.kind == PositionColumns::Kind::Spherical;
  if (spherical || columns.kind == PositionColumns::Kind::Polar)
  {
    const double unit = spherical ? unitOnSpheres(parts[1], parts[2]) : unitOf(parts[1]);
    positions.reader = [=, read = positions.reader](Index first, Index stride, Index count,
                                                    double* values, int width) {
      read(first, stride, count, values, width);
      for (double* p = values; p != values + count * width; p += width)
      {
        const double fromAxis = spherical ? p[0] * std::sin(unit * p[1]) : p[0];
        const double around = unit * p[spherical ? 2 : 1];
        p[2] = spherical ? p[0] * std::cos(unit * p[1]) : p[2];
        p[0] = fromAxis * std::cos(around);
        p[1] = fromAxis * std::sin(around);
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
        input.fieldData.push_back(basisFieldData("", {Basis::Geographic, {}, {}, true}));
      }
      input.placedBy = quotedNames(scalarsNamed({columns.names.begin(), columns.names.end()}));
    }
  }
  input.version +=
      input.version.empty() ? "" : message(' ', chosen[0], ' ', chosen[1], ' ', chosen[2]);
  return input;
}

} // namespace ft
