#include "Core/Techniques/Packing/Solid/Neighbours.h"

#include "Core/Geometry/BoxIndex.h"
#include "Core/Runtime/Error.h"

namespace ft::packing
{
namespace
{

/// Calls `visit(shift)` for a box and for those of its periodic copies that reach into the volume.
template <class Visit>
void forCopies(const LatticeDomain& volume, const Vec3& centre, const Vec3& half,
               const Visit& visit)
{
  Vec3 across;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double size = volume.size()[axis];
    if (volume.lattice().periodic[axis] && std::min(centre[axis], size - centre[axis]) < half[axis])
    {
      across[axis] = centre[axis] < size / 2 ? size : -size;
    }
  }
  for (int i = 0; i < 8; ++i)
  {
    if (((i & 1) == 0 || across.x != 0) && ((i & 2) == 0 || across.y != 0) &&
        ((i & 4) == 0 || across.z != 0))
    {
      visit(corner({}, across, i));
    }
  }
}

} // namespace

Neighbours::Neighbours(const Ellipsoids& ellipsoids, const LatticeDomain& space, double growth,
                       const Execution& execution)
  : runs_((ellipsoids.size() + runLength - 1) / runLength)
{
  const auto count = static_cast<Index>(ellipsoids.size());
  std::vector<BoxIndex::value_type> entries;
  entries.reserve(count);
  Vec3 widest;
  for (int i = 0; i < count; ++i)
  {
    const Vec3 half = growth * ellipsoids[i].half();
    widest = {std::max(widest.x, half.x), std::max(widest.y, half.y), std::max(widest.z, half.z)};
    if (ellipsoids[i].radius > 0)
    {
      entries.emplace_back(
          BoxIndex::around(ellipsoids[i].centre - half, ellipsoids[i].centre + half, 0), i);
    }
  }
  const BoxIndex index(entries.begin(), entries.end());
  execution.forRanges(count, runLength, [&](Index begin, Index end) {
    Run& run = runs_[begin / runLength];
    for (Index i = begin; i < end; ++i)
    {
      const Ellipsoid& own = ellipsoids[i];
      const Vec3 half = growth * own.half();
      forCopies(space, own.centre, half + widest, [&](const Vec3& shift) {
        index.forMeeting(
            BoxIndex::around(own.centre + shift - half, own.centre + shift + half, 0), [&](int j) {
              if (j != i && own.radius > 0 &&
                  leastContact(own, ellipsoids[j], ellipsoids[j].centre - own.centre - shift) <
                      growth * growth)
              {
                run.others.push_back(j);
              }
            });
      });
      if (run.others.size() > std::size_t{2000} * runLength / 4)
      {
        throw Error("The ellipsoids lie hundreds deep. Reduce Scale, or spread the points out.");
      }
      run.starts[i - begin + 1] = static_cast<int>(run.others.size());
    }
  });
}

} // namespace ft::packing
