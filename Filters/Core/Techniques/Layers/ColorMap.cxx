#include "Core/Techniques/Layers/ColorMap.h"

#include <algorithm>

namespace ft::layers
{
namespace
{

constexpr std::array<std::array<std::uint32_t, colorMapKnots>, 5> maps{
    {{0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D, 0x2C728E, 0x26828E, 0x21918C,
      0x1F9F88, 0x27AD81, 0x3DBC74, 0x5CC863, 0x81D34D, 0xAADC32, 0xD5E21A, 0xFDE725},
     {0x0D0887, 0x310597, 0x4C02A1, 0x6600A7, 0x7E03A8, 0x9511A1, 0xAA2395, 0xBC3587, 0xCC4778,
      0xD9586A, 0xE56B5D, 0xF07F4F, 0xF89441, 0xFDAB33, 0xFDC328, 0xF9DD25, 0xF0F921},
     {0x000004, 0x0B0724, 0x210C4A, 0x3D0965, 0x57106E, 0x71196E, 0x8A226A, 0xA32C61, 0xBC3754,
      0xD04545, 0xE35933, 0xF1711F, 0xF98C0A, 0xFCAA0F, 0xF9C932, 0xF2E865, 0xFCFFA4},
     {0x00224E, 0x002E6A, 0x1A386F, 0x32436D, 0x434E6C, 0x535A6D, 0x61656F, 0x6F7073, 0x7D7C78,
      0x8B8778, 0x9A9376, 0xAAA073, 0xBBAD6D, 0xCCBA64, 0xDDC858, 0xEFD748, 0xFEE838},
     {0x3B4CC0, 0x4E68D8, 0x6282EA, 0x779AF7, 0x8DB0FE, 0xA3C2FE, 0xB9D0F9, 0xCCD9ED, 0xDDDCDC,
      0xEBD3C6, 0xF4C5AD, 0xF7B194, 0xF49A7B, 0xEC7F63, 0xDE614D, 0xCB3E38, 0xB40426}}};

} // namespace

Knots knotsOf(ColorMap map)
{
  const auto& knots = maps[static_cast<int>(map)];
  return {knots.begin(), knots.end()};
}

std::array<float, 3> colorOf(const Knots& knots, double share)
{
  const auto count = static_cast<int>(knots.size());
  const double position = std::clamp(share, 0.0, 1.0) * (count - 1);
  const int below = std::min(static_cast<int>(position), count - 2);
  std::array<float, 3> color{};
  for (int c = 0; c < 3; ++c)
  {
    const double from = knots[below] >> (16 - 8 * c) & 0xFF;
    const double to = knots[below + 1] >> (16 - 8 * c) & 0xFF;
    color[c] = static_cast<float>((from + (position - below) * (to - from)) / 255);
  }
  return color;
}

} // namespace ft::layers
