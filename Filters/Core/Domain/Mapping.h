#pragma once

#include "Core/Grid/Raster.h"
#include "Core/Grid/Vec3.h"

#include <functional>

namespace ft
{

/// How a host's picture shows a plane, as logarithmic or polar axes or a map projection do: for
/// each pixel, the place that it shows. Places are x and y along planeAxes().
///
/// Asking the host may be slow, so it is asked at the corners of squares, which are halved until
/// the places between them can be interpolated.
class Mapping
{
public:
  /// Replaces positions among the pixels by their places, which are not finite where the picture
  /// shows none. It must answer a little outside the picture too.
  using Locate = std::function<void(std::vector<Vec3>& points)>;

  /// x repeats after a positive `period`, as an angle does.
  Mapping(int width, int height, Locate locate, double period = 0);

  const Box& box() const { return box_; }
  double period() const { return period_; }

  /// NaN where there is none.
  Vec3 placeAt(int x, int y) const { return {places_.at(x, y)[0], places_.at(x, y)[1]}; }
  /// How far one pixel to the right and one upwards lead from there.
  std::array<Vec3, 2> stepsAt(int x, int y) const;
  /// An offset in the plane as an offset among the pixels around one of them.
  Vec3 toPixels(int x, int y, const Vec3& offset) const { return inSteps(stepsAt(x, y), offset); }

  /// For other pixels, of which (i, j) lies at this picture's `first` plus i and j times `pitch`.
  Mapping resampled(const Lattice& lattice, const Vec3& first, const Vec3& pitch) const;

private:
  /// The places at the corners, the edges' middles and the centre of a square, by row.
  using Nine = std::array<std::array<Vec3, 3>, 3>;

  static Vec3 inSteps(const std::array<Vec3, 2>& steps, const Vec3& offset);
  /// The shortest way between two places.
  Vec3 between(const Vec3& from, const Vec3& to) const;
  /// Asks the host for those of the squares' nine places that are not `known` yet.
  void locateNines(const std::vector<Pixel>& squares, int side, Raster<std::uint8_t>& known);
  Nine nineOf(const Pixel& square, int side) const;
  /// Whether interpolating would turn no direction by as much as a degree.
  static bool isSmooth(const Nine& nine);
  void fill(const Pixel& square, int side, const Nine& nine, const Raster<std::uint8_t>& known);

  Box box_;
  Locate locate_;
  double period_;
  /// On whole squares, which reach past the box.
  Raster<double> places_;
};

} // namespace ft
