#include "Core/Techniques/Packing/Shapes/Ellipsoid.h"

#include <boost/math/tools/minima.hpp>

namespace ft::packing
{
namespace
{

Vec3 rootsOf(const Vec3& squares)
{
  const auto root = [](double square) { return std::sqrt(std::max(square, 0.0)); };
  return {root(squares.x), root(squares.y), root(squares.z)};
}

} // namespace

Ellipsoids ellipsoidsOf(const std::vector<Glyph>& glyphs, double scale)
{
  Ellipsoids ellipsoids;
  for (const Glyph& glyph : glyphs)
  {
    const Axes axes{scale * glyph.major, scale * glyph.medium, scale * glyph.minor};
    const Ellipsoid ellipsoid(glyph.centre, tensorOf({1, 1, 1}, axes));
    if (ellipsoid.radius > 1e-4 * norm(axes[0]) && norm(glyph.centre) + norm(axes[0]) < 1e9)
    {
      ellipsoids.push_back(ellipsoid);
    }
  }
  return ellipsoids;
}

Oval<Vec3> ovalOf(const LatticeDomain&, const Ellipsoid& ellipsoid)
{
  const auto [values, axes] = principalAxes(ellipsoid.shape);
  return {ellipsoid.centre, axes, rootsOf(values)};
}

Glyph glyphOf(const Ellipsoid& ellipsoid)
{
  const auto [values, axes] = principalAxes(ellipsoid.shape);
  const Vec3 half = rootsOf(values);
  return {ellipsoid.centre, half.x * axes[0], half.z * axes[2], true, half.y * axes[1]};
}

bool overlap(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset, double growth)
{
  const auto falling = [&](double share) { return -contactAt(a, b, offset, share); };
  return mayOverlap(a, b, offset, growth) &&
         -boost::math::tools::brent_find_minima(falling, 0.0, 1.0, 14).second < growth * growth;
}

Raster<float> drawEllipsoids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                             const Execution& execution)
{
  const auto volume = LatticeDomain::betweenPoints(lattice);
  // Shares are added as whole numbers, so that the order of the ellipsoids does not matter.
  constexpr float full = 1 << 16;
  std::vector<std::atomic<std::uint32_t>> sums(volume.box().count());
  execution.forItems(static_cast<Index>(ellipsoids.size()), 16, [&](Index i) {
    // The share falls from 1 to 0 across a rim that is one voxel wide on average.
    const double radius = ellipsoids[i].radius;
    const double reach = 1 + std::min(0.5 / radius, 4.0);
    LatticeDomain::Scratch scratch;
    forPixelsUnder(volume, ovalOf(volume, ellipsoids[i]).grown(reach), scratch,
                   [&](Index voxel, float squared) {
                     const double share = 0.5 + (1 - reach * std::sqrt(squared)) * radius;
                     sums[voxel] += static_cast<std::uint32_t>(full * std::clamp(share, 0.0, 1.0));
                   });
  });
  Raster<float> filled(volume.box());
  execution.aside().forPixels(filled.box(), [&](int x, int y, int z) {
    filled(x, y, z) = std::min(1.0F, static_cast<float>(sums[volume.offsetOf(x, y, z)]) / full);
  });
  return filled;
}

} // namespace ft::packing
