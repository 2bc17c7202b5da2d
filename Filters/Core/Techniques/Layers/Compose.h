#pragma once

#include "Core/Grid/Shading.h"
#include "Core/Grid/Statistics.h"
#include "Core/Techniques/Layers/ColorMap.h"

namespace ft::layers
{

/// What a layer does where its quantity is high.
enum class Effect
{
  None,
  Color,
  Brightness, ///< leaves the picture bright, and darkens the rest
  Contrast,   ///< keeps the texture's contrast, and flattens the rest
  Blur,
  Bump,   ///< raises the surface
  Opacity ///< keeps the texture, and lets the background through elsewhere
};

struct Layer
{
  Effect effect = Effect::None;
  /// The quantity. For Bump, its slopes() instead. Pixels with noValue are left alone.
  const Raster<float>* values = nullptr;
  /// The values at which the effect is least and greatest.
  Range range{0, 1};
  bool invert = false;
  double opacity = 1;
  ColorMap colors = ColorMap::Viridis;
  /// For Bump: the rise over the range, in pixels.
  double height = 4;
  /// Optional: takes the place of `colors`.
  Knots ownColors;

  Knots knots() const { return ownColors.empty() ? knotsOf(colors) : ownColors; }
};

enum class Blend
{
  Over,    ///< the texture covers the background
  Clouds,  ///< as much as the texture is bright
  Multiply ///< the texture darkens the background
};

constexpr int blurLevels = 3;

struct Composition
{
  /// Grey, or at least three channels of colour, with noValue in holes. All rasters cover the box.
  const Raster<float>* texture = nullptr;
  /// The texture's values for black and white.
  Range tones{0, 1};
  std::vector<Layer> layers;
  /// How far the texture shades a layer's colour; see Shades.
  double textureStrength = defaultTextureStrength;
  /// If a layer blurs: the texture at `blurLevels` widths, each twice the one before.
  std::vector<Raster<float>> blurred;
  /// Where the light on bumps comes from, in radians from the lattice's first axis.
  double lightAngle = 2.356;

  /// Optional: where it is 0, the picture fades to pale grey by `highlightStrength`.
  const Raster<float>* highlight = nullptr;
  double highlightStrength = 0.7;

  /// Optional: grey or colour in [0, 1], with noValue where there is none.
  const Raster<float>* background = nullptr;
  Blend blend = Blend::Over;
  double textureOpacity = 1;
};

struct LayeredImage
{
  /// Red, green and blue in [0, 1].
  Raster<float> colors;
  /// 1 where the texture or the background has a value.
  Raster<std::uint8_t> valid;
};

/// Applies layers to a texture (Taponecco, sections 6.5 and 6.6). Blur and contrast act on the
/// texture, colours are laid on it in order, and brightness and bumps shade the result.
LayeredImage compose(const Composition& composition, const Box& box, const Execution& execution);

/// The colour that a Color layer gives on average at `share` of its range.
std::array<float, 3> legendColor(const Layer& layer, double share);

} // namespace ft::layers
