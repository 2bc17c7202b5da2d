#pragma once

#include "Core/Engine/TextureFilter.h"
#include "Core/Techniques/Layers/Background.h"
#include "Core/Techniques/Layers/Compose.h"
#include "Core/Techniques/Layers/Highlight.h"
#include "Core/Techniques/Layers/Quantities.h"

namespace ft
{

/// Colours and shades a texture by further quantities; see docs/texture-layers.md. Input 0 is the
/// texture, whose grid is kept by default. Input 1 is an optional background.
class LayersFilter : public TextureFilter
{
public:
  enum class Colors
  {
    Auto,
    Viridis,
    Plasma,
    Inferno,
    Cividis,
    CoolToWarm
  };
  struct LayerSettings
  {
    bool active() const { return effect != layers::Effect::None; }
    /// With the source Auto settled.
    layers::Quantity quantity() const;

    layers::Effect effect = layers::Effect::None;
    layers::Source source = layers::Source::Auto;
    ArrayChoice array;
    double opacity = 1;
    Colors colors = Colors::Auto;
    bool invert = false;
    /// Equal bounds take the range from the data.
    std::array<double, 2> range{};
  };

  /// Of the last Color layer.
  struct Legend
  {
    /// Empty if there is no such layer.
    std::string title;
    /// Rows of value, red, green and blue.
    std::vector<double> colors = std::vector<double>(4 * layers::colorMapKnots);
  };

  static constexpr int layerCount = 4;

  LayersFilter();

  Outputs run(const Request& request) override;
  /// As of the last run.
  const Legend& legend() const { return legend_; }

  std::array<LayerSettings, layerCount> layer{{{layers::Effect::Color}}};
  /// Optional, for the last Color layer: "linear" or "log", the ends of its range, and then evenly
  /// spaced colours as hexadecimal RRGGBB, all parted by spaces. Equal ends keep the layer's own
  /// range.
  std::string customColors;
  double textureStrength = defaultTextureStrength;
  std::array<double, 2> textureRange{};
  double blurWidth = 4;
  /// 0 suits it to the source.
  double bumpHeight = 0;
  /// In degrees.
  double lightAngle = 135;
  /// -1 suits it to the cells of the data that the texture was made from.
  double derivativeBlur = -1;

  layers::HighlightOptions highlight;
  bool highlightSingularities = false;
  double highlightStrength = 0.65;

  layers::Blend blend = layers::Blend::Over;
  double textureOpacity = 0.65;
  layers::BackgroundFit backgroundPlacement = layers::BackgroundFit::Auto;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;

private:
  template <class Test> bool anyLayer(const Test& test) const
  {
    return std::any_of(layer.begin(), layer.end(),
                       [&](const LayerSettings& one) { return one.active() && test(one); });
  }
  void checkSettings() const;
  /// See Needs.
  Box reach(const Frame& frame, const Box& piece) const;
  bool hasEffect(layers::Effect effect) const;
  /// Whether a layer is left to itself on a fabric, and so colours it by the signed stress.
  bool showsSigns(int index) const;
  layers::Quantity quantityOf(int index) const;
  bool hasDerivatives() const;
  bool hasHighlight() const
  {
    return highlight.region != layers::Region::None || highlightSingularities;
  }
  /// The width of the original data's cells, in pixels.
  double cellWidth(const Frame& frame) const;
  /// DerivativeBlur in pixels, with -1 settled.
  double smoothing(const Frame& frame) const;
  /// The last Color layer, or -1.
  int legendLayer() const;

  layers::Composition startComposition(FieldSource& source) const;
  template <class Domain> Texture renderOn(const Domain& domain, const TextureRequest& request);
  /// Those that are highlighted, as far as they touch `box`.
  std::vector<Vec3> singularities(const LatticeDomain&, const TextureRequest& request,
                                  const Box& box) const;
  static std::vector<SurfacePoint> singularities(const SurfaceDomain& domain,
                                                 const TextureRequest& request, const Box&);
  layers::Layer makeLayer(int index, const TextureRequest& request, layers::Quantities& quantities);

  /// In world units, from the input's field data.
  double sourceCellSize_ = 0;
  /// The input's colours tell tension from compression; see BothFamilies.
  bool onFabric_ = false;
  /// The layers of the last render, without their values.
  std::vector<layers::Layer> usedLayers_;
  /// The range of the data that the legend's layer shows.
  Range legendData_;
  bool legendIsLogarithmic_ = false;
  Legend legend_;
};

} // namespace ft
