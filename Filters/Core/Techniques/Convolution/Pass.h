#pragma once

#include "Core/Techniques/Convolution/Lic.h"

namespace ft::lic
{

/// One convolution of a texture.
struct Pass
{
  /// Whether a pixel is convolved, by its offset in the field.
  bool computes(Index pixel) const
  {
    const float magnitude = field.magnitude.begin()[pixel];
    return field.hasDirection(pixel) && magnitude >= options.magnitudeWindow.low &&
           magnitude <= options.magnitudeWindow.high;
  }

  /// Whether it is no hole.
  bool shows(Index pixel) const
  {
    const float magnitude = field.magnitude.begin()[pixel];
    return field.valid.begin()[pixel] != 0 && magnitude >= options.magnitudeWindow.low &&
           magnitude <= options.magnitudeWindow.high &&
           (options.zeroVectors != ZeroVectorLook::Hole || field.hasDirection(pixel));
  }

  /// Flags which of `count` pixels from the offset `first` on are convolved, and counts those.
  int flagComputed(Index first, int count, std::uint8_t* flags) const;

  /// How far a pixel's streamline runs each way.
  float lengthAt(Index pixel) const
  {
    const double share =
        options.fullLengthMagnitude > 0
            ? std::min(1.0, field.magnitude.begin()[pixel] / options.fullLengthMagnitude)
            : 1;
    return static_cast<float>(share * options.length);
  }

  const Field& field;
  const Raster<float>& texture;
  LicOptions options;
  Kernel kernel;
  Ranks ranks;
};

/// How far from a pixel its streamline may read.
inline int reachOf(const LicOptions& options)
{
  return static_cast<int>(std::ceil(options.length)) + 4;
}

/// The two ways to convolve on a lattice. They write the pixels of `result` that the pass computes,
/// and leave the others undefined.
void convolveEachPixel(const Pass& pass, Raster<float>& result, const Execution& execution);
void convolveSharing(const Pass& pass, Raster<float>& result, const Execution& execution);

/// Collective: the pixels that convolveSharing() works on here to make `box`. They may lie past a
/// periodic border.
Box sharingTilesBox(const Lattice& lattice, const Box& box, const Ranks& ranks);

} // namespace ft::lic
