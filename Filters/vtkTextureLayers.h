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

#define ftLayerMacro(number)                                                                       \
  ftPropertyMacro(Layer##number##Effect, int);                                                     \
  ftPropertyMacro(Layer##number##Source, int);                                                     \
  ftArrayMacro(Layer##number##Array);                                                              \
  ftPropertyMacro(Layer##number##Opacity, double);                                                 \
  ftPropertyMacro(Layer##number##ColorMap, int);                                                   \
  ftPropertyMacro(Layer##number##Invert, bool);                                                    \
  ftVector2Macro(Layer##number##Range, double)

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

  /// How far the texture darkens and lightens a layer's colours, from 0 to 1.
  ftPropertyMacro(TextureStrength, double);

  /// A grey texture's values for black and white. If empty: 0 and 1, or else the texture's own
  /// range if it leaves those.
  ftVector2Macro(TextureRange, double);

  /// The standard deviation in pixels of a Blur layer at its strongest.
  ftPropertyMacro(BlurWidth, double);

  ///@{
  /// A Bump layer's rise over its range in pixels, where 0 suits the source; and where the light
  /// comes from, in degrees anticlockwise from the image's first axis.
  ftPropertyMacro(BumpHeight, double);
  ftPropertyMacro(LightAngle, double);
  ///@}

  /// The standard deviation in pixels of the blur on curl, divergence and slopes. The default, -1,
  /// is just under half a cell of the data that the texture was made from.
  ftPropertyMacro(DerivativeBlur, double);

  ///@{
  /// A region of interest, within world bounds. An axis with an empty pair of bounds sets no limit;
  /// if all are empty, the region is the middle of the image.
  ftPropertyMacro(HighlightRegion, int);
  ftVector6Macro(RegionBounds, double);
  ///@}

  ///@{
  /// Highlights a disc of this radius, in pixels, around each critical point.
  ftSwitchMacro(HighlightSingularities);
  ftPropertyMacro(SingularityRadius, double);
  ///@}

  /// How much all that is not highlighted fades to pale grey.
  ftPropertyMacro(HighlightStrength, double);

  ///@{
  /// The optional image under the texture. CLOUDS covers it as much as the texture is bright.
  /// PLACE_AUTO stretches an image with unit spacing at the origin, and takes others where they
  /// lie.
  void SetBackgroundConnection(vtkAlgorithmOutput* image) { this->SetInputConnection(1, image); }
  void SetBackgroundData(vtkImageData* image) { this->SetInputDataObject(1, image); }
  ftPropertyMacro(Blend, int);
  ftPropertyMacro(TextureOpacity, double);
  ftPropertyMacro(BackgroundPlacement, int);
  ///@}

  ///@{
  /// After an update, the legend of the last Color layer: its title, which is empty if there is no
  /// such layer, and 17 rows of value, red, green and blue.
  const char* GetLegendTitle() const;
  const double* GetLegendColors() const VTK_SIZEHINT(68);
  ///@}

  /// Optional, for the last Color layer: "linear" or "log", the ends of its range, and then evenly
  /// spaced colours as hexadecimal RRGGBB, all parted by spaces. Equal ends keep the layer's own
  /// range. ParaView sets it from an edited colour map.
  ftStringMacro(CustomColors);

protected:
  vtkTextureLayers();
};

#undef ftLayerMacro

#endif
