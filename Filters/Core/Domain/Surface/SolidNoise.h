#pragma once

#include "Core/Domain/Surface/Atlas.h"
#include "Core/Grid/Noise.h"
#include "Core/Runtime/Random.h"

namespace ft
{

/// The noise's grid is turned, so that no flat wall lies along it.
constexpr Axes noiseAxes{Vec3{0.36, 0.48, -0.8}, Vec3{-0.8, 0.6, 0}, Vec3{0.48, 0.64, 0.6}};

inline Index cellNumber(Index x, Index y, Index z)
{
  return static_cast<Index>(static_cast<std::uint64_t>(x) + (static_cast<std::uint64_t>(y) << 21) +
                            (static_cast<std::uint64_t>(z) << 42));
}

/// makeNoise() for a surface. The noise fills space, so it has no seams and does not depend on the
/// triangles. Unused texels are mid-grey.
Raster<float> solidNoise(const Atlas& atlas, const NoiseOptions& options,
                         const Execution& execution);

/// Where positions on a surface count from. It is tied to the world, so that a region can move over
/// the noise; but near, so that numbers stay small.
Vec3 noiseOrigin(const Atlas& atlas);

/// The value of solidNoise(), before it is clamped, at a position in texels. Only spots need the
/// normal.
float solidNoiseAt(const Random& random, const Vec3& position, const Vec3& normal,
                   const NoiseOptions& options);

} // namespace ft
