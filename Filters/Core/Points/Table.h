#pragma once

#include "Core/Data/Dataset.h"

namespace ft
{

/// The names of the columns that hold a table's x, y and z; "Auto" or nothing finds one by name.
using ColumnChoice = std::array<std::string, 3>;

/// The columns that give the rows their places.
struct PositionColumns
{
  enum class Kind
  {
    Cartesian,
    Map,  ///< longitude and latitude
    Polar ///< a radius and an angle, or a radius and z
  };

  /// Empty where there is none.
  ColumnChoice names;
  Kind kind = Kind::Cartesian;
};

/// Fewer than two names if the table has no positions that are known by name.
PositionColumns findPositionColumns(const std::vector<std::string>& columns,
                                    const ColumnChoice& chosen);

/// Turns the tables in a dataset into points, without copying. The columns v:0, v:1 and so on also
/// become one array v. Throws if the positions are not found.
Dataset placeRows(Dataset input, const ColumnChoice& chosen);

} // namespace ft
