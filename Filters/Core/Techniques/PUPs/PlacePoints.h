#pragma once

#include "Core/Techniques/PUPs/ControlNet.h"

namespace ft::pups
{

/// How far apart points are, in pixels.
struct Spacing
{
  double largest = 1;
  double smallest = 1;
  /// From 0 for the largest spacing to 1 for the smallest. Unused if the two are equal.
  std::function<double(const Vec3&)> density;
  /// How far points go on beyond the borders that do not wrap, so that the texture looks the same
  /// there as inside.
  double margin = 0;
};

/// Throws if poissonDisk() would give too many points, counting `offspring` control points for
/// each.
void requireRoom(const Lattice& lattice, const Spacing& spacing, int offspring);

/// Throws darts to place snapped points, of which none is closer to an earlier one than the local
/// spacing.
std::vector<Vec3> poissonDisk(const Lattice& lattice, const Spacing& spacing, const Random& random,
                              const Execution& execution);

/// The most points that spaceGiraffe() makes for a centre.
constexpr int pointsPerSpot = 41;

struct Spots
{
  std::vector<Vec3> points;
  /// 0 in a spot and 1 around it.
  std::vector<int> labels;
};

/// Surrounds each centre with pairs of an inner and an outer point (section 4.2).
Spots spaceGiraffe(const ControlNet& centres, const Random& random, const Execution& execution);

} // namespace ft::pups
