#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"
#include "Core/Runtime/Ranks.h"
#include "Core/Techniques/Convolution/Kernel.h"

namespace ft
{

class Atlas;

enum class LicMethod
{
  Fast,     ///< Runge-Kutta streamlines through the interpolated field, each shared by many pixels
  CellWalk, ///< eqs. 1 to 6: one streamline per pixel, from cell edge to cell edge
  Dda       ///< section 3: one straight line per pixel
};

enum class ZeroVectorLook
{
  Neutral,
  Texture,
  Black,
  Hole
};

struct LicOptions
{
  LicMethod method = LicMethod::Fast;
  /// Pixels each way.
  double length = 20;
  KernelOptions kernel;
  int passes = 1;
  /// Divides by the whole kernel even where a streamline ends early (section 4.2).
  bool fixedNormalization = false;
  /// If positive, lengths shrink in proportion where the magnitude is below this.
  double fullLengthMagnitude = 0;
  ZeroVectorLook zeroVectors = ZeroVectorLook::Neutral;
  /// Pixels with other magnitudes are skipped (section 4.4).
  Range magnitudeWindow{0, std::numeric_limits<double>::infinity()};
};

struct LicImage
{
  /// noValue for neutral grey and in holes.
  Raster<float> values;
  Raster<std::uint8_t> valid;
};

/// Throws if an option is out of range.
void validate(const LicOptions& options, const Lattice& lattice);

/// The part of the field and of the texture that `box` of the result depends on. Given `ranks`, it
/// is collective, and leaves out what only their tiles need.
Box licFieldBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                const Ranks& ranks = {});

/// Line integral convolution (Cabral and Leedom, 1993) over `box`, with the same bits as in any
/// larger box. The field and the texture, of one or three channels, cover licFieldBox().
/// Streamlines end at borders, zero vectors and pixels without data or texture.
/// It is collective among `ranks`, each with a box that is not empty.
LicImage lineIntegralConvolution(const Field& field, Raster<float> texture, const Box& box,
                                 const LicOptions& options, const Execution& execution,
                                 const Ranks& ranks = {});

/// The same on a surface, where the field and the grey texture cover all of an atlas.
LicImage lineIntegralConvolution(const Atlas& atlas, const Field& field, Raster<float> texture,
                                 const LicOptions& options, const Execution& execution);

} // namespace ft
