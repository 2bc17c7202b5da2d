#include "Core/Grid/Shading.h"

#include "Core/Grid/Interpolation.h"

#include <cmath>
#include <vector>

namespace ft
{
namespace
{

using ColorMatrix = std::array<Shades::Color, 3>;

/// Between linear sRGB and CIE XYZ as shares of white's.
constexpr ColorMatrix xyzOfLinear{{{0.433877F, 0.376223F, 0.1899F},
                                   {0.2126F, 0.7152F, 0.0722F},
                                   {0.017723F, 0.109458F, 0.872819F}}};
constexpr ColorMatrix linearOfXyz{{{3.080215F, -1.537208F, -0.543007F},
                                   {-0.920969F, 1.875756F, 0.045213F},
                                   {0.052952F, -0.204021F, 1.151069F}}};

float weigh(const Shades::Color& row, const Shades::Color& color)
{
  return row[0] * color[0] + row[1] * color[1] + row[2] * color[2];
}

template <class Map> Shades::Color eachOf(const Map& map) { return {map(0), map(1), map(2)}; }

float lightOfSrgb(float value)
{
  return value > 0.04045F ? std::pow((value + 0.055F) / 1.055F, 2.4F) : value / 12.92F;
}

float srgbOfLight(float light)
{
  return light > 0.0031308F ? 1.055F * std::pow(light, 1 / 2.4F) - 0.055F : 12.92F * light;
}

/// CIELAB's L* and its inverse. Adding one amount to those of X, Y and Z keeps a* and b*.
float lightnessOf(float light)
{
  return light > 0.008856F ? 116 * std::cbrt(light) - 16 : 903.3F * light;
}

float lightAt(float lightness)
{
  const float root = (lightness + 16) / 116;
  return lightness > 8 ? root * root * root : lightness / 903.3F;
}

} // namespace

Shades::Shades(const Color& color, double strength) : color_(color)
{
  const auto swing = static_cast<float>(strength * (13 + 15 * strength * strength));
  if (!(swing > 0.01F))
  {
    return;
  }
  const Color linear = eachOf([&](int c) { return lightOfSrgb(color[c]); });
  const Color own = eachOf([&](int c) { return lightnessOf(weigh(xyzOfLinear[c], linear)); });
  const auto moved = [&](float by) {
    const Color xyz = eachOf([&](int c) { return lightAt(own[c] + by); });
    return eachOf([&](int c) { return saturate(weigh(linearOfXyz[c], xyz)); });
  };
  // A screen cannot show every colour, so a move may fall short.
  const auto reach = [&](const Color& end) {
    return std::max(std::abs(lightnessOf(weigh(xyzOfLinear[1], end)) - own[1]), 1e-3F);
  };
  // The variance of the lightness is a third of the product of both reaches.
  const auto makingUpFor = [&](float by) {
    return moved(-by * std::clamp(swing / reach(moved(by)), 1.0F, 1.8F));
  };
  const Color light = makingUpFor(-swing);
  const Color dark = makingUpFor(swing);
  // Here the two sides cancel. The limits leave enough tones for the streaks in white and black.
  pivot_ = std::clamp(reach(light) / (reach(light) + reach(dark)), 0.35F, 0.65F);
  rise_ = eachOf([&](int c) { return (srgbOfLight(light[c]) - color[c]) / (1 - pivot_); });
  fall_ = eachOf([&](int c) { return (color[c] - srgbOfLight(dark[c])) / pivot_; });
}

void shadePixels(std::uint8_t* pixels, const std::uint8_t* tones, Index count, double strength)
{
  // A colour map has few colours, so their shades are kept, under a hash of the colour.
  constexpr int bits = 12;
  std::vector<std::pair<std::uint32_t, Shades>> known(1 << bits, {~0U, {}});
  for (Index i = 0; i < count; ++i, pixels += 4)
  {
    const std::uint32_t key = pixels[0] << 16 | pixels[1] << 8 | pixels[2];
    auto& [held, shades] = known[key * 0x9E3779B1U >> (32 - bits)];
    if (held != key)
    {
      held = key;
      shades = {eachOf([&](int c) { return static_cast<float>(pixels[c]) / 255; }), strength};
    }
    const Shades::Color shaded = shades(static_cast<float>(tones[i]) * (1.0F / 255));
    std::transform(shaded.begin(), shaded.end(), pixels, toByte);
  }
}

void markPixels(std::uint8_t* pixels, const std::uint8_t* marks, Index count)
{
  for (Index i = 0; i < count; ++i, pixels += 4)
  {
    for (int c = 0; c < 3 && marks[i] != 0; ++c)
    {
      pixels[c] = toByte(underMark(static_cast<float>(pixels[c]) / 255, marks[i]));
    }
  }
}

} // namespace ft
