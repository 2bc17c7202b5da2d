#pragma once

#include "Core/Engine/FieldFilter.h"
#include "Core/Grid/Contrast.h"

namespace ft
{

/// A texture's field array with the world width of a typical cell of the data that it shows.
constexpr const char* sourceCellSizeName = "SourceCellSize";

/// One call of TextureFilter::render().
struct TextureRequest
{
  /// Collective: all of the image on a port; see gatherImage().
  Block image(int port) const;
  /// Collective: adds the field's magnitude in the box and a tensor's principal value, with their
  /// titles.
  void addFieldQuantities(Output& output) const;
  /// The same request, for one phase of its work.
  TextureRequest during(Execution phase) const { return {run, source, box, std::move(phase)}; }

  const Request& run;
  /// Covers sharedFieldBox(box).
  FieldSource& source;
  /// The pixels to make; never empty.
  Box box;
  Execution execution;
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
};

/// Base of the filters whose first output is a texture: an image with the arrays Texture,
/// Magnitude, the valid mask and, for a colour result, Color. Any piece has the same bits as the
/// whole, contrast included. On a surface the image is an atlas; see wrapOnSurface().
class TextureFilter : public FieldFilter
{
public:
  std::optional<Box> inputPoints(const Request& request) override;
  Outputs run(const Request& request) override;
  bool choosesOutputKind() const override { return hasForm(Form::Surface); }

  Contrast contrast = Contrast::Stretch;
  /// Adds the input's arrays, resampled to the output.
  ForDisplay passArrays = ForDisplay::Auto;

protected:
  TextureFilter();

  /// Throws if the settings do not go together. Runs before anything large is allocated.
  virtual void checkSettings(const Request& request, const Lattice& lattice) = 0;
  /// The pixels of the field that `piece` depends on.
  virtual Box fieldBox(const Lattice&, const Box& piece) const { return piece; }
  /// Collective: the part of those that this rank needs, if render() shares work with the others.
  virtual Box sharedFieldBox(const Lattice& lattice, const Box& piece, const Ranks&) const
  {
    return fieldBox(lattice, piece);
  }
  /// Makes any box of the texture, with the same bits as in the whole. Every rank calls it, so it
  /// may be collective; for a streamed image it is called more than once per run.
  virtual Texture render(const TextureRequest& request) = 0;
  /// Adds the array Magnitude, and perhaps PrincipalValue. They are made last, when the texture's
  /// raw values are gone.
  virtual void addQuantities(const TextureRequest& request, Output& output) const;

  /// Whether a small box of a huge lattice is cheap, so that a region can be such a box.
  virtual bool isLocal() const { return false; }
  int surfaceMargin() const override;
  /// Whether render() may ask the source for statistics of the whole field.
  virtual bool usesWholeField() const { return true; }
  /// The peak memory per pixel of the field's box, the field included.
  virtual double bytesPerPixel() const { return 24; }

  FrameOptions frameOptions() const override;
  bool passesArrays() const override { return isOn(passArrays) || onSurface(); }
  Plan makePlan(const Request& request) override;

private:
  /// render(), with the valid flags filled in and no values outside them.
  Texture renderMasked(const TextureRequest& request);
  Output paint(const Request& request, FieldSource& source, const ImagePiece& piece,
               Phases& phases);
};

} // namespace ft
