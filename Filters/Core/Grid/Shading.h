#pragma once

#include "Core/Runtime/Box.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

/// The one rule by which a texture shades the colours of a colour map, in every front end.
///
/// Tones raise and lower a colour's lightness in CIELAB, so that streaks show equally well in every
/// colour and their mean is the legend's. A colour with little room on one side, such as white,
/// keeps more of the tones for itself and goes further on the other side.
namespace ft
{

/// At this strength, black and white tones move the lightness by 14 of 100. At 1 they move it by
/// 28, and at 0 not at all.
constexpr double defaultTextureStrength = 0.7;

/// What the tones make of one colour. Making it takes as long as shading a hundred pixels.
class Shades
{
public:
  /// sRGB, from 0 to 1.
  using Color = std::array<float, 3>;

  Shades() = default;
  Shades(const Color& color, double strength);

  /// For a tone from 0 to 1. NaN stays NaN.
  Color operator()(float tone) const
  {
    const float above = std::max(tone - pivot_, 0.0F);
    const float below = std::min(tone - pivot_, 0.0F);
    const auto channel = [&](int c) { return color_[c] + above * rise_[c] + below * fall_[c]; };
    return {channel(0), channel(1), channel(2)};
  }

private:
  Color color_{};
  /// The tone that leaves the colour as it is, and the slopes above and below it.
  float pivot_ = 0.5F;
  Color rise_{};
  Color fall_{};
};

/// Shades `count` pixels of red, green, blue and alpha in place, each by its tone. Alpha stays.
void shadePixels(std::uint8_t* pixels, const std::uint8_t* tones, Index count, double strength);

/// A texture's array with its arrows, which lie over any colours. From 0 to 128 a mark fades the
/// picture to the black of a rim, and from there to 255 it turns white.
constexpr const char* arrowMarksName = "ArrowMarks";

/// From the shares of a pixel that the whole arrow and its white core cover.
inline std::uint8_t arrowMark(float whole, float core)
{
  return static_cast<std::uint8_t>(std::lround(128 * whole + 127 * core));
}

/// A tone or a channel, from 0 to 1, with a mark laid over it.
inline float underMark(float value, std::uint8_t mark)
{
  const auto level = static_cast<float>(mark);
  return mark <= 128 ? value * (1 - level / 128) : (level - 128) / 127;
}

/// Lays marks over `count` pixels of red, green, blue and alpha. Alpha stays.
void markPixels(std::uint8_t* pixels, const std::uint8_t* marks, Index count);

} // namespace ft
