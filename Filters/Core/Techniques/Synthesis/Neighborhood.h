#pragma once

namespace ft
{

enum class Weighting
{
  Square,     ///< uniform
  Circular,   ///< eq. 4.4
  Elliptical, ///< eq. 4.6, with the long axis on the field
  Blobs       ///< eq. 4.8: that ellipse and a second one at an angle to it
};

struct NeighborhoodOptions
{
  /// The width in pixels, which must be odd.
  int size = 7;
  Weighting weighting = Weighting::Elliptical;
  /// The ratio of an ellipse's axes.
  double elongation = 1.6;
  /// Between the two ellipses of Blobs, in degrees.
  double blobAngle = 90;
  /// The difference in tone from the centre at which a pixel's weight falls off; 0 for never.
  double bilateralRange = 0;
};

/// The weight of the pixel at an offset along and across the field, relative to the centre's.
double neighborWeight(const NeighborhoodOptions& options, double along, double across);

/// The bilateral factor for a pixel whose tone differs by this much from the centre's.
float similarityWeight(const NeighborhoodOptions& options, float difference);

} // namespace ft
