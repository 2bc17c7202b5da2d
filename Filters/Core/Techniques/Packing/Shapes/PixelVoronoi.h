#pragma once

#include "Core/Geometry/Axes.h"
#include "Core/Runtime/Execution.h"

#include <atomic>

/// The pixels under ellipses and ellipsoids, on any domain of Domain.h. Each kind of sample has a
/// function `ovalOf(domain, sample)`.
namespace ft::packing
{

/// An ellipse or an ellipsoid as a domain sees it: by its centre, its axes and their half lengths
/// in pixels. An ellipse's third length may be any positive number.
template <class Place> struct Oval
{
  Oval grown(double factor) const { return {centre, axes, factor * half}; }

  Place centre;
  Axes axes;
  Vec3 half;
};

/// Calls `visit(pixel, squared)` for the pixels inside an oval. `squared` rises from 0 at the
/// centre to 1 on the outline.
template <class Space, class Visit>
void forPixelsUnder(const Space& space, const Oval<typename Space::Place>& oval,
                    typename Space::Scratch& scratch, const Visit& visit)
{
  const Vec3 perHalf{1 / oval.half.x, 1 / oval.half.y, 1 / oval.half.z};
  space.forPixelsAround(
      oval.centre, oval.axes, oval.half, scratch, [&](Index pixel, const Vec3& local) {
        const Vec3 inBall{local.x * perHalf.x, local.y * perHalf.y, local.z * perHalf.z};
        const auto squared = static_cast<float>(dot(inBall, inBall));
        if (squared < 1)
        {
          visit(pixel, squared);
        }
      });
}

/// The Voronoi cells of samples, made of pixels. A pixel belongs to the sample that is nearest in
/// its own metric, unless it lies in none when they are enlarged `reach` times. A plane has the
/// finer diagram of Voronoi.h, because its ellipses may be far smaller than its pixels.
class PixelVoronoi
{
public:
  template <class Space, class Samples>
  PixelVoronoi(const Space& space, const Samples& samples, double reach, const Execution& execution)
    : claims_(space.box().count())
  {
    using Scratch = typename Space::Scratch;
    execution.forEachWith<Scratch>(samples.size(), [&](Index i, Scratch& scratch) {
      forPixelsUnder(space, ovalOf(space, samples[i]).grown(reach), scratch,
                     [&](Index pixel, float squared) { claim(pixel, i, squared); });
    });
  }

  /// The sample's index, or -1.
  int ownerOf(Index pixel) const { return static_cast<int>(claims_[pixel] & 0xFFFFFFFF) - 1; }

private:
  void claim(Index pixel, Index sample, float squared)
  {
    const std::uint64_t nearness = static_cast<int>((1 - squared) * (1 << 24));
    const std::uint64_t own = nearness << 32 | (sample + 1);
    for (std::uint64_t seen = claims_[pixel];
         seen < own && !claims_[pixel].compare_exchange_weak(seen, own);)
    {
    }
  }

  /// By pixel: the nearness in the high bits and the index plus 1 in the low ones, so that the
  /// greatest claim wins in any order.
  std::vector<std::atomic<std::uint64_t>> claims_;
};

} // namespace ft::packing
