#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace ft::layers
{

/// Viridis, Plasma and Inferno are by Smith, van der Walt and Firing; Cividis is by Nunez, Anderton
/// and Renslow; Cool to Warm, which diverges, is by Moreland.
enum class ColorMap
{
  Viridis,
  Plasma,
  Inferno,
  Cividis,
  CoolToWarm
};

/// A map is linear in RGB between this many evenly spaced colours.
constexpr int colorMapKnots = 17;

/// At least two evenly spaced colours, as 0xRRGGBB.
using Knots = std::vector<std::uint32_t>;

Knots knotsOf(ColorMap map);

/// The colour at `share`, from 0 to 1, of a map.
std::array<float, 3> colorOf(const Knots& knots, double share);
inline std::array<float, 3> colorOf(ColorMap map, double share)
{
  return colorOf(knotsOf(map), share);
}

} // namespace ft::layers
