#pragma once

#include <array>
#include <cstdint>
#include <string>

/// The arrays in which an output gives the strength of the field that it shows.
namespace ft
{

constexpr const char* magnitudeName = "Magnitude";
/// For a tensor: the signed eigenvalue of the direction shown, or of two the one larger in size.
constexpr const char* principalValueName = "PrincipalValue";
inline constexpr std::array quantityNames{magnitudeName, principalValueName};

inline bool isQuantity(const std::string& array)
{
  return array == magnitudeName || array == principalValueName;
}

/// The title for such an array's legend travels in the output's field data, as the name of an array
/// that starts with this prefix.
inline std::string titlePrefix(const std::string& array) { return array + "Of:"; }

/// Orange for tension, and blue for compression.
constexpr std::array<std::array<std::uint8_t, 3>, 2> signColors{
    {{0xF2, 0x8E, 0x2B}, {0x3B, 0x8F, 0xE0}}};
/// The field array that says that a texture's Color has those for each family of eigenvectors.
constexpr const char* familyColorsName = "FamilyColors";

} // namespace ft
