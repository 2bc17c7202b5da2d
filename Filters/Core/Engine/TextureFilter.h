#pragma once

#include "Core/Engine/Arrows.h"
#include "Core/Engine/FieldFilter.h"
#include "Core/Grid/Contrast.h"

namespace ft
{

/// A texture's field array with the world width of a typical cell of the data that it shows.
constexpr const char* sourceCellSizeName = "SourceCellSize";

/// One call of TextureFilter::render(). The source covers the technique's reach around the box.
struct TextureRequest : PreparedField
{
  /// Collective: all of the image on a port; see gatherImage().
  Block image(int port) const;
  /// The same request, for one phase of its work.
  TextureRequest during(Execution phase) const { return {*this, run, box, std::move(phase)}; }

  const Request& run;
  /// The pixels to make; never empty.
  Box box;
  Execution execution;
};

/// Where a texture's arrays Magnitude and PrincipalValue come from.
enum class QuantitySource
{
  Field,
  Input, ///< the input's arrays of those names, as a texture has them
  None
};

/// A technique's result. Everything in it covers exactly the request's box.
struct Texture
{
  /// Raw values, one channel for grey or three for colour. noValue asks for neutral grey.
  Raster<float> values;
  /// Neutral grey among the raw values.
  float neutral = 0.5F;
  /// Optional: replaces the field's own flags.
  Raster<std::uint8_t> valid;
  /// The input's arrays that steer the look. Where one has no value the texture has a hole, because
  /// any look would stand for some value.
  std::vector<const Raster<float>*> drivers;
  /// Further point arrays.
  Arrays arrays;
  /// Its Color tells tension from compression; see BothFamilies.
  bool colorsShowSigns = false;
  /// By default the field, if the technique uses one.
  std::optional<QuantitySource> quantities;
  /// On a TiltedPlane: it is nowhere finer than the screen, so it need not be averaged.
  bool suitsScreen = false;
};

/// Base of the filters whose first output is a texture: an image with the arrays Texture,
/// Magnitude, the valid mask and, for a colour result, Color. Any piece has the same bits as the
/// whole, contrast included. On a surface the image is an atlas; see wrapOnSurface().
class TextureFilter : public FieldFilter
{
public:
  Outputs run(const Request& request) override;
  bool choosesOutputKind() const override { return domains_.count(Form::Surface) > 0; }

  Contrast contrast = Contrast::Stretch;
  /// Adds the input's arrays, resampled to the output.
  ForDisplay passArrays = ForDisplay::Auto;
  /// Adds the array ArrowMarks. On also draws the arrows into the texture.
  ForDisplay arrows = ForDisplay::Auto;
  ArrowOptions arrowOptions;

protected:
  TextureFilter();

  /// Says what the technique needs with its present settings. Throws if they do not go together.
  virtual Needs declare(const Request& request) = 0;
  /// Makes any box of the texture, with the same bits as in the whole. Every rank calls it, so it
  /// may be collective; for a streamed image it is called more than once per run.
  virtual Texture render(const TextureRequest& request) = 0;
  /// After planning: false if the raw values mean something that Contrast would spoil.
  virtual bool takesContrast() const { return true; }

private:
  Plan makePlan(const Request& request) final;
  /// render(), with the valid flags filled in and no values outside them.
  Texture renderMasked(const TextureRequest& request);
  Output paint(const Request& request, const PreparedField& field, const ImagePiece& piece,
               Phases& phases);
  Output paintSurface(const Request& request, const PreparedField& field, Phases& phases);
  bool asksForArrows(const Needs& needs) const;
  /// Those of the field, or those that the input texture has.
  void addArrows(const TextureRequest& request, QuantitySource from, Texture& texture) const;
};

} // namespace ft
