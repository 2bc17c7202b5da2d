#pragma once

namespace ft
{

enum class SynthesisSearch
{
  Fast,      ///< coherent candidates, coarse to fine, in any order of pixels
  Exhaustive ///< the thesis's scan line, which tries every pixel of the exemplar
};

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

struct SynthesisOptions
{
  SynthesisSearch search = SynthesisSearch::Fast;
  NeighborhoodOptions neighborhood;
  /// The number of levels in the pyramid. 0 suits it to the exemplar.
  int levels = 0;
  /// The most that `levels` 0 may give. It bounds the halo before the exemplar is known.
  int levelLimit = 7;
  /// The number of passes over each level.
  int passes = 3;
  /// Directions in a full turn; 0 does not quantize them.
  int angleSteps = 0;
  /// Curves the exemplar with the field.
  bool bend = true;
  /// How strongly a frame holds to the one before it.
  double temporalWeight = 1;
  int seed = 0;

  /// For Exhaustive: stops after the first pass, whose neighbourhood is causal.
  bool causal = false;
  /// For Exhaustive: any match within 1 + epsilon of the least distance may be taken (eq. 3.12).
  double epsilon = 0;
  /// For Exhaustive: takes the first match whose RMS difference is at most this (Table 3.4).
  double earlyExit = 0;
};

} // namespace ft
