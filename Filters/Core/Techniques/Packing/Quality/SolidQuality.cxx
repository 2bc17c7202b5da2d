#include "Core/Techniques/Packing/Quality/SolidQuality.h"

#include "Core/Techniques/Packing/Solid/Neighbours.h"

#include <atomic>

namespace ft::packing
{
namespace
{

/// A box about the middle of the space.
struct Middle
{
  bool holds(const Vec3& place) const
  {
    return std::abs(place.x - centre.x) <= half.x && std::abs(place.y - centre.y) <= half.y &&
           std::abs(place.z - centre.z) <= half.z;
  }

  Vec3 centre;
  Vec3 half;
};

double filledShare(const Ellipsoids& ellipsoids, const Middle& part, const Raster<float>& domain)
{
  double filled = 0;
  for (const Ellipsoid& one : ellipsoids)
  {
    filled += part.holds(one.centre) ? one.volume() : 0;
  }
  double voxels = 0;
  double withData = 0;
  Execution::serial().forPixels(domain.box(), [&](int x, int y, int z) {
    if (part.holds({1.0 * x, 1.0 * y, 1.0 * z}))
    {
      voxels += 1;
      withData += std::isnan(domain(x, y, z)) ? 0 : 1;
    }
  });
  return withData > 0 ? filled / (8 * part.half.x * part.half.y * part.half.z * withData / voxels)
                      : 0;
}

} // namespace

SolidQuality measureSolids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                           const Raster<float>& domain, const Execution& execution)
{
  const auto space = LatticeDomain::betweenPoints(lattice);
  SolidQuality quality;
  Vec3 extent;
  for (const Ellipsoid& one : ellipsoids)
  {
    quality.count += one.radius > 0 ? 1 : 0;
    extent = extent + one.half();
  }
  Phases phases(execution, 2);
  const Neighbours neighbours(ellipsoids, space, 1, phases.next("Counting overlaps"));
  std::atomic<Index> overlaps{0};
  execution.aside().forItems(static_cast<Index>(ellipsoids.size()), 256, [&](Index i) {
    neighbours.forEach(i, [&](int j) {
      const Vec3 apart = space.offset(ellipsoids[i].centre, ellipsoids[j].centre);
      overlaps += j < i && overlap(ellipsoids[i], ellipsoids[j], apart) ? 1 : 0;
    });
  });
  quality.overlaps = static_cast<double>(overlaps);

  const Middle whole{0.5 * space.size(), 0.5 * space.size()};
  Middle interior = whole;
  for (int axis = 0; axis < 3; ++axis)
  {
    interior.half[axis] -=
        lattice.periodic[axis]
            ? 0
            : std::min(4 * extent[axis] / std::max(quality.count, 1.0), whole.half[axis] / 2);
  }
  quality.coverage = filledShare(ellipsoids, whole, domain);
  quality.interiorCoverage = filledShare(ellipsoids, interior, domain);

  constexpr double inPatch = 1500;
  const double side = std::cbrt(inPatch * whole.half.x * whole.half.y * whole.half.z /
                                std::max(quality.count, 1.0));
  const Middle patch{whole.centre,
                     {std::min(side, interior.half.x), std::min(side, interior.half.y),
                      std::min(side, interior.half.z)}};
  const Vec3 step{0.5 / patch.half.x, 0.5 / patch.half.y, 0.5 / patch.half.z};
  std::vector<Vec3> centres;
  for (const Ellipsoid& one : ellipsoids)
  {
    if (one.radius > 0 && patch.holds(one.centre) && centres.size() < 20000)
    {
      centres.push_back({step.x * one.centre.x, step.y * one.centre.y, step.z * one.centre.z});
    }
  }
  quality.spectrum = spectrumOf({centres}, step, {}, phases.next("Taking the spectrum"));
  return quality;
}

} // namespace ft::packing
