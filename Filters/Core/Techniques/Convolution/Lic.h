#pragma once

#include "Core/Domain/Domain.h"
#include "Core/Runtime/Execution.h"
#include "Core/Runtime/Ranks.h"
#include "Core/Techniques/Convolution/Kernel.h"

/// Line integral convolution (Cabral and Leedom, 1993), whose sections and equations the comments
/// cite. Each pixel becomes a weighted mean of a texture along the streamline through it.
///
/// A pass does this:
///
/// 1. From the second pass on, the last pass's result is sharpened and becomes the texture.
/// 2. The texture is convolved along streamlines, by one of the LicMethods. On a lattice, vector
///    kernels do that (Sharing.cxx, EachPixel.cxx), and on a surface SurfaceLic.cxx.
/// 3. Pixels without a streamline get the ZeroVectorLook, or become holes.
/// 4. On a surface, the two sides of each seam of the atlas are made to agree.
namespace ft
{

enum class LicMethod
{
  Fast,     ///< Runge-Kutta streamlines through the interpolated field, each shared by many pixels
  CellWalk, ///< eqs. 1 to 6: one streamline per pixel, from cell edge to cell edge
  Dda       ///< section 3: one straight line per pixel
};

enum class ZeroVectorLook
{
  Auto, ///< grey; the filter shows an input picture instead
  Grey,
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
  ZeroVectorLook zeroVectors = ZeroVectorLook::Auto;
  /// Pixels with other magnitudes are skipped (section 4.4).
  Range magnitudeWindow{0, std::numeric_limits<double>::infinity()};
  /// The width of the streaks that further passes sharpen, in pixels.
  int grain = 1;
  /// Whether streaks wider than a pixel are made of finer ones.
  bool refines = true;
};

struct LicImage
{
  /// noValue for neutral grey and in holes.
  Raster<float> values;
  Raster<std::uint8_t> valid;
};

/// The part of the field and of the texture that `box` of the result depends on. Given `ranks`, it
/// is collective, and leaves out what only their tiles need.
Box licFieldBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                const Ranks& ranks = {});

/// Makes `box` of the result, with the same bits as in any larger box. The field and the texture,
/// of one or three channels, cover licFieldBox(). Streamlines end at borders, zero vectors and
/// pixels without data or texture. It is collective among `ranks`, each with a box that is not
/// empty.
///
/// On a surface the box is the whole atlas, the texture is grey, and one rank does all the work.
template <class Domain>
LicImage lineIntegralConvolution(const Domain& domain, const Field& field, Raster<float> texture,
                                 const Box& box, const LicOptions& options,
                                 const Execution& execution, const Ranks& ranks = {});

} // namespace ft
