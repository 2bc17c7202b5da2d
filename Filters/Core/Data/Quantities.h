#pragma once

#include <array>
#include <string>

/// The arrays in which an output gives the strength of the field that it shows.
namespace ft
{

constexpr const char* magnitudeName = "Magnitude";
/// For a tensor: the signed eigenvalue of the direction shown.
constexpr const char* principalValueName = "PrincipalValue";
inline constexpr std::array quantityNames{magnitudeName, principalValueName};

inline bool isQuantity(const std::string& array)
{
  return array == magnitudeName || array == principalValueName;
}

/// The title for such an array's legend travels in the output's field data, as the name of an array
/// that starts with this prefix.
inline std::string titlePrefix(const std::string& array) { return array + "Of:"; }

} // namespace ft
