#include "Core/Techniques/Layers/Compose.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Grid/Vec3.h"

namespace ft::layers
{
namespace
{

/// Rows are worked on in spans that stay in the first-level cache. Each step is a plain loop over
/// one span's planes, which the compiler vectorizes.
constexpr int spanLength = 256;
constexpr int tableSize = 1024;

using Plane = std::array<float, spanLength>;
using Table = std::vector<Shades>;

/// Maps a range to [0, 1], and a range without extent to one half. NaN stays.
class Ramp
{
public:
  explicit Ramp(const Range& range, bool invert = false)
  {
    if (range.low < range.high)
    {
      low_ = static_cast<float>(std::clamp(range.low, -1e38, 1e38));
      scale =
          static_cast<float>(std::min(1 / (range.high - range.low), 1e38)) * (invert ? -1.F : 1);
      start_ = invert ? 1 : 0;
    }
  }

  float operator()(float value) const { return saturate(start_ + (value - low_) * scale); }

  float scale = 0;

private:
  float low_ = 0;
  float start_ = 0.5F;
};

class SpanComposer
{
public:
  SpanComposer(const Composition& composition, const std::vector<Table>& tables, const Pixel& start,
               int count)
    : composition_(composition), tables_(tables), start_(start), count_(count)
  {
  }

  void compose(LayeredImage& image)
  {
    readTexture(*composition_.texture, color_);
    blur();
    forLayers(Effect::Contrast, [&](std::size_t layer) { flatten(keptBy(layer)); });
    each([&](int i) { tone_[i] = luminanceAt(i); });
    if (composition_.background && composition_.blend == Blend::Clouds)
    {
      color_[0].fill(1);
      color_[2] = color_[1] = color_[0];
    }
    forLayers(Effect::Color, [&](std::size_t layer) { tint(layer); });
    forLayers(Effect::Brightness, [&](std::size_t layer) { shade(keptBy(layer)); });
    forLayers(Effect::Bump, [&](std::size_t layer) { shade(lightOn(composition_.layers[layer])); });
    if (composition_.background)
    {
      layOverBackground();
    }
    if (composition_.highlight)
    {
      highlight();
    }
    write(image);
  }

private:
  using Planes = std::array<Plane, 3>;

  template <class Visit> void each(const Visit& visit) const
  {
    for (int i = 0, count = count_; i < count; ++i)
    {
      visit(i);
    }
  }

  template <class Visit> void forLayers(Effect effect, const Visit& visit) const
  {
    for (std::size_t layer = 0; layer < composition_.layers.size(); ++layer)
    {
      if (composition_.layers[layer].effect == effect)
      {
        visit(layer);
      }
    }
  }

  template <class R> auto* in(R& raster) const
  {
    return raster.at(start_[0], start_[1], start_[2]);
  }

  float luminanceAt(int i) const
  {
    const std::array<float, 3> pixel{color_[0][i], color_[1][i], color_[2][i]};
    return luminance(pixel.data(), 3);
  }

  void read(const Raster<float>& picture, const Ramp& ramp, Planes& planes) const
  {
    const float* values = in(picture);
    const Index channels = picture.channels();
    if (channels == 1)
    {
      each([&](int i) { planes[0][i] = planes[1][i] = planes[2][i] = ramp(values[i]); });
      return;
    }
    for (int c = 0; c < 3; ++c)
    {
      each([&](int i) { planes[c][i] = ramp(values[i * channels + (channels < 3 ? 0 : c)]); });
    }
  }

  void readTexture(const Raster<float>& texture, Planes& planes) const
  {
    read(texture, Ramp(composition_.tones), planes);
  }

  /// Where the layer's quantity lies in its range, or NaN.
  Plane sharesOf(std::size_t index) const
  {
    const Layer& layer = composition_.layers[index];
    const Ramp ramp(layer.range, layer.invert);
    const float* values = in(*layer.values);
    Plane shares;
    each([&](int i) { shares[i] = ramp(values[i]); });
    return shares;
  }

  /// The share of something that a layer leaves: all of it where the quantity is high or missing.
  Plane keptBy(std::size_t layer) const
  {
    const auto opacity = static_cast<float>(composition_.layers[layer].opacity);
    Plane kept = sharesOf(layer);
    each([&](int i) { kept[i] = std::isnan(kept[i]) ? 1 : mix(1, kept[i], opacity); });
    return kept;
  }

  /// Blends between the levels of blur, at the width that the layers ask for.
  void blur()
  {
    if (composition_.blurred.empty())
    {
      return;
    }
    Plane width{};
    forLayers(Effect::Blur, [&](std::size_t layer) {
      const auto opacity = static_cast<float>(composition_.layers[layer].opacity);
      const Plane shares = sharesOf(layer);
      each([&](int i) { width[i] = std::max(width[i], opacity * shares[i]); });
    });
    float below = 0;
    for (int level = 0; level < blurLevels; ++level)
    {
      const float above = std::ldexp(1.0F, level + 1 - blurLevels);
      const Ramp ramp({below, above});
      Planes softer;
      readTexture(composition_.blurred[level], softer);
      for (int c = 0; c < 3; ++c)
      {
        each([&](int i) { color_[c][i] = mix(color_[c][i], softer[c][i], ramp(width[i])); });
      }
      below = above;
    }
  }

  void flatten(const Plane& kept)
  {
    for (Plane& plane : color_)
    {
      each([&](int i) { plane[i] = mix(0.5F, plane[i], kept[i]); });
    }
  }

  void tint(std::size_t layer)
  {
    const auto opacity = static_cast<float>(composition_.layers[layer].opacity);
    Plane weight = sharesOf(layer);
    std::array<int, spanLength> entry;
    each([&](int i) {
      entry[i] = std::min(static_cast<int>(std::max(0.0F, weight[i]) * tableSize), tableSize - 1);
      weight[i] = std::isnan(weight[i]) ? 0 : opacity;
    });
    const auto* table = tables_[layer].data();
    Planes tints;
    each([&](int i) {
      const Shades::Color shaded = table[entry[i]](tone_[i]);
      for (int c = 0; c < 3; ++c)
      {
        tints[c][i] = shaded[c];
      }
    });
    for (int c = 0; c < 3; ++c)
    {
      each([&](int i) { color_[c][i] = mix(color_[c][i], tints[c][i], weight[i]); });
    }
  }

  /// Lambert's law under a light 45 degrees high, scaled to leave level ground as it is.
  Plane lightOn(const Layer& layer) const
  {
    const float* slopes = in(*layer.values);
    const Index channels = layer.values->channels();
    const float scale = Ramp(layer.range, layer.invert).scale;
    const auto height = static_cast<float>(layer.height);
    const auto lightX = static_cast<float>(std::cos(composition_.lightAngle));
    const auto lightY = static_cast<float>(std::sin(composition_.lightAngle));
    const auto opacity = static_cast<float>(layer.opacity);
    Plane light;
    each([&](int i) {
      const float x = slopes[i * channels] * scale * height;
      const float y = slopes[i * channels + 1] * scale * height;
      const float lit = (1 - x * lightX - y * lightY) / std::sqrt(1 + x * x + y * y);
      light[i] = std::isnan(lit) ? 1 : mix(1, std::max(lit, 0.0F), opacity);
    });
    return light;
  }

  void shade(const Plane& light)
  {
    for (Plane& plane : color_)
    {
      each([&](int i) { plane[i] = saturate(plane[i] * light[i]); });
    }
  }

  void layOverBackground()
  {
    const Blend blend = composition_.blend;
    Plane cover;
    each([&](int i) {
      cover[i] =
          static_cast<float>(composition_.textureOpacity) * (blend == Blend::Clouds ? tone_[i] : 1);
    });
    forLayers(Effect::Opacity, [&](std::size_t layer) {
      const Plane kept = keptBy(layer);
      each([&](int i) { cover[i] *= kept[i]; });
    });
    Planes ground;
    read(*composition_.background, Ramp({0, 1}), ground);
    for (int c = 0; c < 3; ++c)
    {
      each([&](int i) {
        // Past the background's border lies the colour that leaves the texture as it is.
        const bool bare = std::isnan(ground[c][i]);
        const float under = !bare ? ground[c][i] : blend == Blend::Clouds ? 0 : 1;
        const float top = blend == Blend::Multiply ? color_[c][i] * under : color_[c][i];
        color_[c][i] = std::isnan(tone_[i]) ? ground[c][i] : mix(under, top, cover[i]);
      });
    }
    each([&](int i) { tone_[i] = color_[0][i]; });
  }

  void highlight()
  {
    const float* weights = in(*composition_.highlight);
    const auto strength = static_cast<float>(composition_.highlightStrength);
    Plane pale;
    each([&](int i) { pale[i] = mix(0.7F, 1, luminanceAt(i)); });
    for (Plane& plane : color_)
    {
      each([&](int i) { plane[i] = mix(plane[i], pale[i], strength * (1 - weights[i])); });
    }
  }

  void write(LayeredImage& image)
  {
    float* colors = in(image.colors);
    std::uint8_t* valid = in(image.valid);
    for (Plane& plane : color_)
    {
      each([&](int i) { plane[i] = saturate(plane[i]); });
    }
    each([&](Index i) {
      colors[3 * i] = color_[0][i];
      colors[3 * i + 1] = color_[1][i];
      colors[3 * i + 2] = color_[2][i];
    });
    each([&](int i) { valid[i] = std::isnan(tone_[i]) ? 0 : 1; });
  }

  const Composition& composition_;
  /// By layer: its colours.
  const std::vector<Table>& tables_;
  Pixel start_;
  int count_;
  Planes color_;
  /// The texture's luminance; NaN in holes.
  Plane tone_;
};

} // namespace

LayeredImage compose(const Composition& composition, const Box& box, const Execution& execution)
{
  // With Clouds the texture sets the opacity, so it does not shade the colour too.
  const bool clouds = composition.background && composition.blend == Blend::Clouds;
  std::vector<Table> tables;
  for (const Layer& layer : composition.layers)
  {
    Table& table = tables.emplace_back(layer.effect == Effect::Color ? tableSize : 0);
    const Knots knots = layer.knots();
    for (std::size_t i = 0; i < table.size(); ++i)
    {
      table[i] = {colorOf(knots, (static_cast<double>(i) + 0.5) / tableSize),
                  clouds ? 0 : composition.textureStrength};
    }
  }
  LayeredImage image{Raster<float>(box, 3), Raster<std::uint8_t>(box)};
  execution.forRows(box, [&](int y, int z) {
    for (int x = box.begin[0]; x < box.end[0]; x += spanLength)
    {
      SpanComposer(composition, tables, {x, y, z}, std::min(spanLength, box.end[0] - x))
          .compose(image);
    }
  });
  return image;
}

std::array<float, 3> legendColor(const Layer& layer, double share)
{
  std::array<float, 3> color = colorOf(layer.knots(), layer.invert ? 1 - share : share);
  for (float& channel : color)
  {
    // The rest is the grey texture, whose mean is one half.
    channel = mix(0.5F, channel, static_cast<float>(layer.opacity));
  }
  return color;
}

} // namespace ft::layers
