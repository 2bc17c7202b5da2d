#pragma once

#include "Core/Grid/Distribution.h"
#include "Core/Grid/Field.h"

/// A sparse texture for a volume, which one can see into. It is the convolution of a few spots,
/// turned round: each spot is swept along its own streamline, so that it neither fades nor spreads.
///
/// 1. Each cell of a coarse grid offers a random seed, which is likelier where the field is strong.
/// 2. A line is traced both ways from each seed, until the field dies away. Stubs are dropped.
/// 3. Each voxel gets its depth inside the nearest streak, which widens downstream.
namespace ft
{

struct StreakOptions
{
  /// Voxels each way.
  double length = 20;
  /// The diameter at the downstream end, in voxels.
  double width = 3;
  /// How many streaks a line of sight meets, on average.
  double density = 1.5;
  /// As in LicOptions.
  double fullLengthMagnitude = 0;
  Range magnitudeWindow;
  int seed = 0;
};

/// What the whole field's magnitudes say of where streaks belong.
struct StreakScale
{
  double peak = 1;
  /// The chance of a seed at that magnitude, before it is limited to 1.
  double gain = 0;
};

/// Collective.
StreakScale streakScale(const Distribution& magnitudes, const Lattice& lattice,
                        const StreakOptions& options);

/// How far around a voxel the field matters to it.
int streakReach(const StreakOptions& options);

struct StreakImage
{
  /// From 0, far from any streak and in holes, through streakLevel on a streak's skin, up to 1.
  Raster<float> values;
  Raster<std::uint8_t> valid;
};

/// Makes `box` of the texture, with the same bits as in any larger box.
StreakImage drawStreaks(const Field& field, const Box& box, const StreakOptions& options,
                        const StreakScale& scale, const Execution& execution);

} // namespace ft
