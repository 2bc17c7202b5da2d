#include "Core/Techniques/Packing/Search/Neighbours.h"

#include "Core/Geometry/BoxIndex.h"
#include "Core/Runtime/Error.h"

namespace ft::packing
{
namespace
{

/// Calls `visit(shift)` for a box and for those of its periodic copies that reach into the volume.
template <class Visit>
void forCopies(const Vec3& period, const Vec3& centre, const Vec3& half, const Visit& visit)
{
  Vec3 across;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double size = period[axis];
    if (size > 0 && std::min(centre[axis], size - centre[axis]) < half[axis])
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

void Neighbours::list(const std::vector<Cuboid>& boxes, const Vec3& period,
                      const std::function<bool(Index, int, const Vec3&)>& isNear,
                      const Execution& execution)
{
  std::vector<BoxIndex::value_type> entries;
  entries.reserve(boxes.size());
  Vec3 widest;
  for (const auto& [centre, half] : boxes)
  {
    widest = {std::max(widest.x, half.x), std::max(widest.y, half.y), std::max(widest.z, half.z)};
    entries.emplace_back(BoxIndex::around(centre - half, centre + half, 0), entries.size());
  }
  const BoxIndex index(entries.begin(), entries.end());
  runs_.resize((boxes.size() + runLength - 1) / runLength);
  execution.forItems(sizeOf(boxes), runLength, [&](Index i) {
    Run& run = runs_[i / runLength];
    const Vec3& half = boxes[i].half;
    forCopies(period, boxes[i].centre, half + widest, [&](const Vec3& shift) {
      const Vec3 centre = boxes[i].centre + shift;
      index.forMeeting(BoxIndex::around(centre - half, centre + half, 0), [&](int j) {
        if (j != i && isNear(i, j, boxes[j].centre - centre))
        {
          run.others.push_back(j);
        }
      });
    });
    if (run.others.size() > std::size_t{500} * runLength)
    {
      throw Error("The samples lie hundreds deep. Reduce Scale, or spread the points out.");
    }
    run.starts[i % runLength + 1] = static_cast<int>(run.others.size());
  });
}

} // namespace ft::packing
