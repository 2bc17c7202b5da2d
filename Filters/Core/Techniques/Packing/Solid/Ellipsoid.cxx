#include "Core/Techniques/Packing/Solid/Ellipsoid.h"

#include <boost/math/tools/minima.hpp>

namespace ft::packing
{

Ellipsoid ellipsoidOf(const Glyph& glyph)
{
  const Ellipsoid ellipsoid(glyph.centre,
                            tensorOf({1, 1, 1}, {glyph.major, glyph.medium, glyph.minor}));
  return ellipsoid.radius > 1e-4 * norm(glyph.major) && norm(glyph.centre) + norm(glyph.major) < 1e9
             ? ellipsoid
             : Ellipsoid();
}

Glyph glyphOf(const Ellipsoid& ellipsoid)
{
  const auto [values, axes] = principalAxes(ellipsoid.shape);
  const auto length = [](double squared) { return std::sqrt(std::max(squared, 0.0)); };
  return {ellipsoid.centre, length(values.x) * axes[0], length(values.z) * axes[2], true,
          length(values.y) * axes[1]};
}

bool overlap(const Ellipsoid& a, const Ellipsoid& b, const Vec3& offset)
{
  const auto falling = [&](double share) { return -contactAt(a, b, offset, share); };
  return leastContact(a, b, offset) < 1 &&
         -boost::math::tools::brent_find_minima(falling, 0.0, 1.0, 26).second < 1;
}

void forVoxels(const Ellipsoids& ellipsoids, const Lattice& lattice,
               const std::function<double(const Ellipsoid&)>& reach,
               const std::function<void(Index, int, double)>& visit, const Execution& execution)
{
  const Box box = lattice.box();
  const auto within = [&](const Vec3& centre, const Vec3& half) {
    Box part;
    for (int axis = 0; axis < 3; ++axis)
    {
      part.begin[axis] = static_cast<int>(
          std::clamp(std::ceil(centre[axis] - half[axis]), 0.0, 1.0 * box.end[axis]));
      part.end[axis] = static_cast<int>(
          std::clamp(std::floor(centre[axis] + half[axis]) + 1, 0.0, 1.0 * box.end[axis]));
    }
    return part;
  };
  struct Copy
  {
    int index;
    Vec3 centre;
  };
  constexpr int thickness = 4;
  std::vector<std::vector<Copy>> slabs(box.end[2] / thickness + 1);
  for (int i = 0; i < static_cast<int>(ellipsoids.size()); ++i)
  {
    const Vec3 half =
        ellipsoids[i].radius > 0 ? reach(ellipsoids[i]) * ellipsoids[i].half() : Vec3{-1, -1, -1};
    Space(lattice).forCopies(ellipsoids[i].centre, half, [&](const Vec3& shift) {
      const Box part = within(ellipsoids[i].centre + shift, half);
      for (int slab = part.begin[2] / thickness; slab * thickness < part.end[2] && !part.empty();
           ++slab)
      {
        slabs[slab].push_back({i, ellipsoids[i].centre + shift});
      }
    });
  }
  execution.forEach(static_cast<Index>(slabs.size()), [&](Index slab) {
    const int bottom = static_cast<int>(slab) * thickness;
    for (const auto& [index, centre] : slabs[slab])
    {
      const Tensor3 metric = inverse(ellipsoids[index].shape);
      const double most = reach(ellipsoids[index]);
      const Box part =
          within(centre, most * ellipsoids[index].half())
              .intersection({{0, 0, bottom}, {box.end[0], box.end[1], bottom + thickness}});
      for (Index i = 0; i < part.count(); ++i)
      {
        const auto [x, y, z] = part.pixelAt(i);
        if (const double squared = quadraticForm(metric, Vec3{1.0 * x, 1.0 * y, 1.0 * z} - centre);
            squared < most * most)
        {
          visit(box.offset(x, y, z), index, std::sqrt(std::max(squared, 0.0)));
        }
      }
    }
  });
}

Raster<float> drawEllipsoids(const Ellipsoids& ellipsoids, const Lattice& lattice,
                             const Execution& execution)
{
  Raster<float> filled(lattice.box(), 1, 0);
  // The rim is a voxel wide on average.
  forVoxels(
      ellipsoids, lattice, [](const Ellipsoid& one) { return 1 + std::min(0.5 / one.radius, 4.0); },
      [&](Index voxel, int i, double distance) {
        float& share = filled.begin()[voxel];
        share = std::min(1.0F, share + static_cast<float>(std::max(
                                           0.0, 0.5 + (1 - distance) * ellipsoids[i].radius)));
      },
      execution);
  return filled;
}

} // namespace ft::packing
