#pragma once

#include "Core/Techniques/SpotNoise/Spot.h"

namespace ft::spot
{

/// The most pixels that a kernel handles at once. Rasters that kernels use have this many spare
/// pixels at the end of each row.
constexpr int lanes = 16;

/// The spots at consecutive pixels of a row, and what they sum.
struct PixelRun
{
  static constexpr int capacity = 256;
  using Values = std::array<float, capacity>;

  int x = 0;
  int y = 0;
  /// The number of pixels. The arrays are filled further, up to the next multiple of `lanes`.
  int count = 0;
  /// The members of each pixel's Spot.
  Values along, across, gain, cosine, sine;
  /// The results for each pixel: the sum of the noise times the weights, and of the squared
  /// weights.
  Values sum, energy;
};

/// Sums the noise under ellipses and rectangles, which cover one span of each row. `prefixes` holds
/// the sums of the noise to the left of each pixel, as whole numbers modulo 2^32, so their
/// differences are exact.
void sumSpans(const Raster<std::int32_t>& prefixes, SpotShape shape, PixelRun& run);

/// Sums the noise under the other shapes, pixel by pixel.
void sumWeighted(const Raster<float>& noise, const Profile& profile, PixelRun& run);

/// A point on a spot's axis, and the axis's direction there. The spot's centre is at the origin,
/// where its axis runs along x.
struct Joint
{
  float x = 0;
  float y = 0;
  float cosine = 1;
  float sine = 0;
};

/// A spot laid along a line of evenly spaced joints, which spans its bounds.
struct Stroke
{
  Spot spot;
  float weight = 1;
  std::vector<Joint> joints;
};

void layStraight(SpotShape shape, Stroke& stroke);

/// Turns a stroke to its spot's direction, moves it to `centre`, and adds the part that lies in
/// `box`. Unlike ribbons, which hide one another, strokes add up, so whole vectors are drawn.
void addStroke(const Stroke& stroke, const Vec3& centre, const Profile& profile, const Box& box,
               Raster<float>& canvas);

/// Replaces each x by the stroke's weight at (x, y). It may lengthen both lists.
void weighPlaces(const Stroke& stroke, const Profile& profile, std::vector<float>& x,
                 std::vector<float>& y);

/// `box` with the spare pixels that kernels need.
inline Box padded(Box box)
{
  box.end[0] += lanes;
  return box;
}

} // namespace ft::spot
