#pragma once

#include "Core/Engine/Properties.h"
#include "Core/Grid/Contrast.h"
#include "Core/Resample/MeasuredInput.h"

#include <map>

namespace ft
{

/// Where on a surface the input is read.
enum class SurfaceSites
{
  Texels,    ///< at the texels of a new atlas
  Corners,   ///< at the corners of the triangles
  OwnTexture ///< at the texels of the atlas that an earlier filter has laid on it
};

/// What a technique makes of a tensor's two families of eigenvectors.
enum class Families
{
  Whole, ///< it reads the whole tensor, or no field
  One,   ///< it follows one direction, so FieldType::TensorBoth means the major one
  BothIfAsked,
  BothOfStress ///< FieldType::Auto takes both for a stress, except in a volume
};

/// What a technique declares of itself, once its settings are known and before any data flows.
/// FieldFilter prepares the input to suit.
struct Needs
{
  InputUse use = InputUse::Field;
  /// The technique's domains that the present settings rule out, each with the error to give.
  std::map<Form, std::string> refusals;

  Families families = Families::Whole;

  /// An image's own grid is kept only if its pixels are square.
  bool squarePixels = false;
  /// What an automatic Resolution stands for in a plane and in a volume, if not the usual one.
  int planeResolution = automaticResolution;
  int volumeResolution = automaticResolution;
  /// The same on a surface; optional.
  std::function<int(const SurfaceMesh&)> atlasResolution;
  SurfaceSites sites = SurfaceSites::Texels;
  /// Asks for PreparedField::fineParts.
  bool resolvesFineCells = false;

  /// The output gets all of the input's arrays, as it always does on a surface.
  bool passesArrays = true;
  /// A negative LockTimeStep shows it several steps, over which it widens its scales.
  bool widensScales = false;

  /// It can make any piece of its image, so that ranks share the work. Otherwise the whole field is
  /// gathered for it, and the members below do not count.
  bool makesPieces = false;
  /// The pixels of the field that a piece depends on; by default, the piece itself. Given several
  /// ranks it is collective, and may leave out what the others will provide.
  std::function<Box(const Frame&, const Box& piece, const Ranks&)> reach =
      [](const Frame&, const Box& piece, const Ranks&) { return piece; };
  /// How many texels it reads past the edge of a Region on a surface.
  int surfaceMargin = 0;
  /// A small piece of a huge lattice is cheap, so a Region can be such a piece.
  bool local = false;
  /// It takes scales from the whole field, which must therefore be read for any piece.
  bool usesWholeField = true;
  /// Its picture hides the sense of a flow, so Arrows are on for a display.
  bool wantsArrows = false;
  /// What Contrast::Auto stands for.
  Contrast automaticContrast = Contrast::Stretch;
  /// Its raw tones are noise, whose spread depends on the pixels and not on the data. So a view
  /// measures its own, to have the whole picture's contrast.
  bool tonesAreNoise = false;
  /// The peak memory for each pixel of the reach in a plane, the field included.
  double bytesPerPixel = 24;
};

/// For Needs::surfaceMargin: how far `reach(lattice, piece)` goes past a piece.
template <class Reach> int marginOf(const Reach& reach)
{
  // An aligned piece, because a technique may work on whole tiles.
  constexpr int side = 1 << 13;
  return side -
         reach(Lattice{{4 * side, 4 * side, 1}}, Box{{side, side, 0}, {2 * side, 2 * side, 1}})
             .begin[0];
}

} // namespace ft
