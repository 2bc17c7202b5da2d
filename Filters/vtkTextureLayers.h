/**
 * @class vtkTextureLayers
 * @brief Colours and shades a texture by further quantities, and lays it over a background.
 *
 * After Taponecco, "Steerable Texture Synthesis for Vector Field Visualization" (2006),
 * sections 6.5 and 6.6. Input 0 is a texture; its grid is kept by default. Input 1 is an optional
 * background. The default is the texture times a colour map of its array `Magnitude`. Curl,
 * divergence and singularities need the field, which the texture holds if it was made with
 * PassArrays.
 *
 * The output's field data has `Layer1Range` and so on, and the legend as rows of value, red, green
 * and blue in `Legend`. See docs/texture-layers.md.
 */
#ifndef vtkTextureLayers_h
#define vtkTextureLayers_h

#include "vtkTextureAlgorithm.h"

#include <array>

namespace ft
{
template <class T> class Raster;
namespace layers
{
struct Composition;
struct Layer;
class Quantities;
struct Quantity;
} // namespace layers
} // namespace ft

#define ftLayerValueMacro(number, name, type)                                                      \
  void SetLayer##number##name(type value) { this->Change(this->Layers[(number)-1].name, value); }  \
  type GetLayer##number##name() { return this->Layers[(number)-1].name; }

#define ftLayerMacro(number)                                                                       \
  ftLayerValueMacro(number, Effect, int);                                                          \
  ftLayerValueMacro(number, Source, int);                                                          \
  ftLayerValueMacro(number, Opacity, double);                                                      \
  ftLayerValueMacro(number, ColorMap, int);                                                        \
  ftLayerValueMacro(number, Invert, bool);                                                         \
  void SetLayer##number##Array(const char* name)                                                   \
  {                                                                                                \
    this->SetArrayChoice(FIRST_TECHNIQUE_ARRAY + (number)-1, name);                                \
  }                                                                                                \
  void SetLayer##number##Range(double low, double high)                                            \
  {                                                                                                \
    this->Change(this->Layers[(number)-1].Range, {low, high});                                     \
  }                                                                                                \
  void SetLayer##number##Range(const double range[2])                                              \
  {                                                                                                \
    this->SetLayer##number##Range(range[0], range[1]);                                             \
  }                                                                                                \
  const double* GetLayer##number##Range() VTK_SIZEHINT(2)                                          \
  {                                                                                                \
    return this->Layers[(number)-1].Range.data();                                                  \
  }

class FIELDTEXTURESFILTERS_EXPORT vtkTextureLayers : public vtkTextureAlgorithm
{
public:
  static vtkTextureLayers* New();
  vtkTypeMacro(vtkTextureLayers, vtkTextureAlgorithm);

  enum Effects
  {
    EFFECT_NONE,
    EFFECT_COLOR,
    EFFECT_BRIGHTNESS,
    EFFECT_CONTRAST,
    EFFECT_BLUR,
    EFFECT_BUMP,
    EFFECT_OPACITY
  };
  enum Sources
  {
    SOURCE_AUTO,
    SOURCE_ARRAY,
    SOURCE_MAGNITUDE,
    SOURCE_CURL,
    SOURCE_DIVERGENCE,
    SOURCE_TEXTURE,
    SOURCE_HIGHLIGHT
  };
  enum ColorMaps
  {
    COLORS_AUTO,
    VIRIDIS,
    PLASMA,
    INFERNO,
    CIVIDIS,
    COOL_TO_WARM
  };
  enum Regions
  {
    REGION_NONE,
    REGION_ELLIPSE,
    REGION_BOX
  };
  enum Blends
  {
    OVER,
    CLOUDS,
    MULTIPLY
  };
  enum BackgroundPlacements
  {
    PLACE_AUTO,
    PLACE_WORLD,
    PLACE_STRETCH
  };

  ///@{
  /// Each layer has SetLayer1Effect(), and likewise Source, Array, Opacity, ColorMap, Invert and
  /// Range. SOURCE_AUTO is the layer's array if one is chosen, else the magnitude. COLORS_AUTO
  /// diverges for curl and divergence. An empty range, such as (0, 0), is taken from the data.
  ftLayerMacro(1);
  ftLayerMacro(2);
  ftLayerMacro(3);
  ftLayerMacro(4);
  ///@}

  ///@{
  /// How far the texture's black darkens a layer's colour. At 1 they are simply multiplied.
  vtkSetMacro(TextureStrength, double);
  vtkGetMacro(TextureStrength, double);
  ///@}

  ///@{
  /// A grey texture's values for black and white. If empty: 0 and 1, or else the texture's own
  /// range if it leaves those.
  vtkSetVector2Macro(TextureRange, double);
  vtkGetVector2Macro(TextureRange, double);
  ///@}

  ///@{
  /// The standard deviation in pixels of a Blur layer at its strongest.
  vtkSetMacro(BlurWidth, double);
  vtkGetMacro(BlurWidth, double);
  ///@}

  ///@{
  /// A Bump layer's rise over its range in pixels, where 0 suits the source; and where the light
  /// comes from, in degrees anticlockwise from the image's first axis.
  vtkSetMacro(BumpHeight, double);
  vtkGetMacro(BumpHeight, double);
  vtkSetMacro(LightAngle, double);
  vtkGetMacro(LightAngle, double);
  ///@}

  ///@{
  /// The standard deviation in pixels of the blur on curl, divergence and slopes. The default, -1,
  /// is just under half a cell of the data that the texture was made from.
  vtkSetMacro(DerivativeBlur, double);
  vtkGetMacro(DerivativeBlur, double);
  ///@}

  ///@{
  /// A region of interest, within world bounds. An axis with an empty pair of bounds sets no limit;
  /// if all are empty, the region is the middle of the image.
  vtkSetMacro(HighlightRegion, int);
  vtkGetMacro(HighlightRegion, int);
  vtkSetVector6Macro(RegionBounds, double);
  vtkGetVector6Macro(RegionBounds, double);
  ///@}

  ///@{
  /// Highlights a disc of this radius, in pixels, around each critical point.
  vtkSetMacro(HighlightSingularities, bool);
  vtkGetMacro(HighlightSingularities, bool);
  vtkBooleanMacro(HighlightSingularities, bool);
  vtkSetMacro(SingularityRadius, double);
  vtkGetMacro(SingularityRadius, double);
  ///@}

  ///@{
  /// How much all that is not highlighted fades to pale grey.
  vtkSetMacro(HighlightStrength, double);
  vtkGetMacro(HighlightStrength, double);
  ///@}

  ///@{
  /// The optional image under the texture. CLOUDS covers it as much as the texture is bright.
  /// PLACE_AUTO stretches an image with unit spacing at the origin, and takes others where they
  /// lie.
  void SetBackgroundConnection(vtkAlgorithmOutput* image) { this->SetInputConnection(1, image); }
  void SetBackgroundData(vtkImageData* image) { this->SetInputDataObject(1, image); }
  vtkSetMacro(Blend, int);
  vtkGetMacro(Blend, int);
  vtkSetMacro(TextureOpacity, double);
  vtkGetMacro(TextureOpacity, double);
  vtkSetMacro(BackgroundPlacement, int);
  vtkGetMacro(BackgroundPlacement, int);
  ///@}

  ///@{
  /// After an update, the legend of the last Color layer: its title, which is empty if there is no
  /// such layer, and 17 rows of value, red, green and blue.
  const char* GetLegendTitle() const { return this->LegendTitle.c_str(); }
  const double* GetLegendColors() const VTK_SIZEHINT(68) { return this->LegendColors.data(); }
  ///@}

protected:
  vtkTextureLayers();
  ~vtkTextureLayers() override = default;

  void CheckProperties(const ft::Lattice& lattice) override;
  ft::Box GetFieldBox(const ft::Lattice& lattice, const ft::Box& piece) override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  void Execute(const ft::Update& update) override;
  ft::InputUse GetInputUse() override;
  bool HasVolumeForm() override { return true; }
  bool UsesWholeField() override;
  double GetBytesPerPixel() override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

private:
  struct LayerProperties
  {
    int Effect = EFFECT_NONE;
    int Source = SOURCE_AUTO;
    double Opacity = 1;
    int ColorMap = COLORS_AUTO;
    bool Invert = false;
    std::array<double, 2> Range{};
  };

  template <class T> void Change(T& property, const T& value)
  {
    if (property != value)
    {
      property = value;
      this->Modified();
    }
  }

  bool HasEffect(int effect) const;
  bool HasDerivatives() const;
  bool HasHighlight() const;
  /// The width of the original data's cells, in pixels.
  double GetCellWidth() const;
  double GetSmoothing() const;
  ft::layers::Quantity GetQuantity(int index);
  ft::layers::Layer GetLayer(int index, const ft::FieldSource& source,
                             ft::layers::Quantities& quantities);
  ft::Raster<float> MakeHighlight(const ft::TextureRequest& request, const ft::Box& box);
  /// All but the layers, the highlight and the background.
  ft::layers::Composition StartComposition(ft::FieldSource& source) const;
  void RecordLayers(const ft::layers::Composition& composition);
  void RecordLegend(const std::string& title, const ft::layers::Layer& layer);

  std::array<LayerProperties, 4> Layers;
  double TextureStrength = 0.75;
  double TextureRange[2] = {0, 0};
  double BlurWidth = 4;
  double BumpHeight = 0;
  double LightAngle = 135;
  double DerivativeBlur = -1;
  int HighlightRegion = REGION_NONE;
  double RegionBounds[6] = {0, 0, 0, 0, 0, 0};
  bool HighlightSingularities = false;
  double SingularityRadius = 32;
  double HighlightStrength = 0.65;
  int Blend = OVER;
  double TextureOpacity = 0.65;
  int BackgroundPlacement = PLACE_AUTO;

  /// In world units, from the input's field data.
  double SourceCellSize = 0;
  std::array<std::array<double, 2>, 4> UsedRanges{};
  bool HasLegend = false;
  std::string LegendTitle;
  std::array<double, 68> LegendColors{};
};

#undef ftLayerMacro
#undef ftLayerValueMacro

#endif
