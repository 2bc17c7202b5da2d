#pragma once

#include "Core/Grid/Field.h"
#include "Core/Runtime/Execution.h"
#include "Core/Techniques/Lines/Lines.h"

namespace ft::streamlines
{

struct PlacementOptions
{
  /// The distance in pixels from a new line's seed to the nearest other line.
  double spacing = 16;
  /// A line ends when it comes within this share of the spacing of another, or of itself.
  double closestApproach = 0.6;
  /// Lines follow the field turned anticlockwise by this many radians.
  double turn = 0;
  int seed = 0;
  /// Takes seeds that do not depend on the field, and short lines, so that a small change of the
  /// field stays small in the picture.
  bool steady = false;
};

/// Throws if an option is out of range.
void validate(const PlacementOptions& options, const Lattice& lattice);

/// Evenly spaced streamlines of a whole planar field, after Jobard and Lefer (1997): each line
/// seeds its neighbours. Steps are Runge-Kutta of fourth order and shrink in bends. Regions that no
/// line leads to get seeds of their own.
std::vector<Line> placeStreamlines(const Field& field, const PlacementOptions& options,
                                   const Execution& execution);

} // namespace ft::streamlines
