#pragma once

#include "Core/Domain/Domain.h"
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

/// Evenly spaced streamlines on a plane or a surface, after Jobard and Lefer (1997). The field
/// covers the whole domain.
///
/// 1. A line is traced both ways from its seed, until it comes too close to another line or to
///    itself, meets a border or a critical point, or returns to the seed and so closes.
/// 2. Each of its points offers two new seeds, one spacing to its left and right. Those that have
///    room start lines, which offer seeds in their turn.
/// 3. When no seed is left, a regular grid of seeds finds the regions that no line has led to.
///
/// With `steady`, a fixed sequence of random seeds takes the place of steps 2 and 3.
template <class Domain>
std::vector<Streamline<typename Domain::Place>>
placeStreamlines(const Domain& domain, const Field& field, const PlacementOptions& options,
                 const Execution& execution);

} // namespace ft::streamlines
