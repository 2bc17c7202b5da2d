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

/// Calls `visit(pixel, local, squared)` for the pixels inside an oval. `local` is the pixel's
/// position along the oval's axes, and `squared` rises from 0 at the centre to 1 on the outline.
template <class Space, class Visit>
void forPixelsUnder(const Space& space, const Oval<typename Space::Place>& oval,
                    typename Space::Scratch& scratch, const Visit& visit)
{
  const auto ratio = [](double offset, double half) {
    return static_cast<float>(offset) * static_cast<float>(offset) /
           (static_cast<float>(half) * static_cast<float>(half));
  };
  const Vec3 half = oval.half;
  space.forPixelsAround(oval.centre, oval.axes, half, scratch, [&](Index pixel, const Vec3& local) {
    const float squared = ratio(local.x, half.x) + ratio(local.y, half.y) + ratio(local.z, half.z);
    if (squared < 1)
    {
      visit(pixel, local, squared);
    }
  });
}

/// The Voronoi cells of samples, made of pixels. A pixel belongs to the sample that is nearest in
/// its own metric, unless it lies in none when they are enlarged `reach` times. A plane has the
/// finer diagram of Voronoi.h, because its ellipses may be far smaller than its pixels.
template <class Space, class Samples> class PixelVoronoi
{
public:
  /// The domain and the samples must outlive it.
  PixelVoronoi(const Space& space, const Samples& samples, double reach, const Execution& execution)
    : space_(space), samples_(samples), reach_(reach), claims_(space.box().count())
  {
    forClaims(execution, [&](Index, Index pixel, const Vec3&, std::uint64_t claim) {
      for (std::uint64_t seen = claims_[pixel];
           seen < claim && !claims_[pixel].compare_exchange_weak(seen, claim);)
      {
      }
    });
  }

  /// The sample's index, or -1.
  int ownerOf(Index pixel) const { return static_cast<int>(claims_[pixel] & 0xFFFFFFFF) - 1; }

  /// Calls `visit(i, pixel, local)` for the pixels of each sample's cell, with `local` as in
  /// forPixelsUnder(). One thread visits all of a cell.
  template <class Visit> void forCells(const Execution& execution, const Visit& visit) const
  {
    forClaims(execution, [&](Index i, Index pixel, const Vec3& local, std::uint64_t claim) {
      if (claims_[pixel] == claim)
      {
        visit(i, pixel, local);
      }
    });
  }

private:
  /// Calls `visit(i, pixel, local, claim)` in parallel for the pixels in reach of each sample.
  template <class Visit> void forClaims(const Execution& execution, const Visit& visit) const
  {
    using Scratch = typename Space::Scratch;
    execution.forEachWith<Scratch>(samples_.size(), [&](Index i, Scratch& scratch) {
      forPixelsUnder(space_, ovalOf(space_, samples_[i]).grown(reach_), scratch,
                     [&](Index pixel, const Vec3& local, float squared) {
                       const auto nearness = static_cast<std::uint64_t>((1 - squared) * (1 << 24));
                       visit(i, pixel, local, nearness << 32 | (i + 1));
                     });
    });
  }

  const Space& space_;
  const Samples& samples_;
  double reach_;
  /// By pixel: the nearness in the high bits and the index plus 1 in the low ones, so that the
  /// greatest claim wins in any order.
  std::vector<std::atomic<std::uint64_t>> claims_;
};

} // namespace ft::packing
