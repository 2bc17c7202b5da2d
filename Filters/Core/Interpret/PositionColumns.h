#pragma once

#include <array>
#include <string>
#include <vector>

namespace ft
{

/// The names of the columns that hold a table's x, y and z; "Auto" or nothing finds one by name.
using ColumnChoice = std::array<std::string, 3>;

inline bool isGiven(const std::string& name) { return !name.empty() && name != "Auto"; }

/// The columns that give the rows their places.
struct PositionColumns
{
  enum class Kind
  {
    Cartesian,
    Map,      ///< longitude and latitude
    Polar,    ///< a radius and an angle, or a radius and z
    Spherical ///< a radius, the colatitude theta and the longitude phi
  };

  /// Empty where there is none.
  ColumnChoice names;
  Kind kind = Kind::Cartesian;
};

/// Fewer than two names if the table has no positions that are known by name.
PositionColumns findPositionColumns(const std::vector<std::string>& columns,
                                    const ColumnChoice& chosen);

} // namespace ft
