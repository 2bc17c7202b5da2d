#include "Core/Techniques/Packing/Search/Neighbours.h"

#include "Core/Geometry/BoxIndex.h"

namespace ft::packing
{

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
    const auto& [middle, half] = boxes[i];
    // The step to its copy beyond each periodic border that it may have neighbours across.
    Vec3 across;
    int wrapping = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double toBorder = std::min(middle[axis], period[axis] - middle[axis]);
      across[axis] = middle[axis] < period[axis] / 2 ? period[axis] : -period[axis];
      wrapping |= period[axis] > 0 && toBorder < half[axis] + widest[axis] ? 1 << axis : 0;
    }
    for (int copy = 0; copy < 8; ++copy)
    {
      const Vec3 centre = middle + corner({}, across, copy);
      if ((copy & ~wrapping) == 0)
      {
        index.forMeeting(BoxIndex::around(centre - half, centre + half, 0), [&](int j) {
          if (j != i && isNear(i, j, boxes[j].centre - centre))
          {
            run.others.push_back(j);
          }
        });
      }
    }
    if (run.others.size() > std::size_t{500} * runLength)
    {
      throw TooDeep("The samples lie hundreds deep. Reduce Scale, or spread the points out.");
    }
    run.starts[i % runLength + 1] = static_cast<int>(run.others.size());
  });
}

} // namespace ft::packing
