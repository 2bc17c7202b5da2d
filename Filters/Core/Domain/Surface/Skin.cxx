#include "Core/Domain/Surface/Skin.h"

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Random.h"

#include <cstring>

namespace ft
{
namespace
{

/// Calls `visit(run, cell, ids, first, last)` in parallel for each face of the visible solid cells
/// whose point ids pass `wanted`. The face's points are `ids[*first]` and so on.
template <class Wanted, class Visit>
void forFaces(const Block& block, const Execution& execution, const Wanted& wanted,
              const Visit& visit)
{
  const std::uint8_t* ghosts = block.ghostFlags(true);
  execution.forRanges(block.size(true), cellsPerRun, [&](Index begin, Index end) {
    const std::unique_ptr<CellReader> cells = block.mesh->cellReader();
    for (Index cell = begin; cell < end; ++cell)
    {
      if (cells->dimension(cell) != 3 ||
          (ghosts && (ghosts[cell] & (duplicateFlag | hiddenCellFlag)) != 0))
      {
        continue;
      }
      const PointIds& ids = cells->points(cell);
      if (wanted(ids))
      {
        const std::vector<int>& faces = cells->faces(cell);
        for (const int* face = faces.data(); face != faces.data() + faces.size(); face += *face + 1)
        {
          visit(begin / cellsPerRun, cell, ids, face + 1, face + 1 + *face);
        }
      }
    }
  });
}

/// A hash of a position that is the same for the copies of a point in other blocks. To that end it
/// rounds to single precision, but keeps more bits where that would merge the points of a cell, as
/// in map coordinates.
std::uint64_t keyOfPlace(const Vec3& place, double cellSize)
{
  // A double's fraction has 52 bits, which is 29 more than a float's.
  const double cellBit = 52 + std::logb(cellSize);
  Random key(0);
  for (int axis = 0; axis < 3; ++axis)
  {
    // The two sides of a seam may have 0 and a rounding error, as sin(0) and sin(2 pi) give.
    const double value = std::abs(place[axis]) > 1e-9 * cellSize ? place[axis] : 0;
    // The bits that are kept resolve at least a 256th of a cell.
    const int dropped =
        static_cast<int>(std::fmax(1, std::fmin(cellBit - 8 - std::logb(value), 29)));
    const std::uint64_t step = std::uint64_t{1} << dropped;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    key = key.stream(static_cast<std::int64_t>((bits + step / 2) & ~(step - 1)));
  }
  return key.bits(0);
}

/// The faces whose points all lie on the block's own skin. That leaves few to be sorted.
std::vector<SkinFace> outerFaces(const Block& block, const Execution& execution)
{
  // A face that two cells share cancels out of each of its points' marks.
  requireMemory(8.0 * static_cast<double>(block.size(false)), "the input's size");
  std::vector<std::atomic<std::uint64_t>> marks(block.size(false));
  const Random random(0);
  Phases phases(execution, 2);
  forFaces(
      block, phases.next("Matching faces"), [](const PointIds&) { return true; },
      [&](Index, Index, const PointIds& ids, const int* first, const int* last) {
        std::uint64_t key = 0;
        std::for_each(first, last, [&](int point) { key += random.bits(ids[point]); });
        std::for_each(first, last, [&](int point) {
          marks[ids[point]].fetch_xor(key, std::memory_order_relaxed);
        });
      });

  std::vector<std::vector<SkinFace>> runs(cellRuns(block));
  const auto isMarked = [&](Index id) { return marks[id] != 0; };
  forFaces(
      block, phases.next("Collecting outer faces"),
      [&](const PointIds& ids) { return std::any_of(ids.begin(), ids.end(), isMarked); },
      [&](Index run, Index cell, const PointIds& ids, const int* first, const int* last) {
        if (std::all_of(first, last, [&](int point) { return isMarked(ids[point]); }))
        {
          runs[run].push_back({cell, {first, last}});
        }
      });
  std::vector<SkinFace> faces;
  for (std::vector<SkinFace>& run : runs)
  {
    std::move(run.begin(), run.end(), std::back_inserter(faces));
  }
  return faces;
}

} // namespace

std::vector<std::vector<SkinFace>> findSkin(const Blocks& blocks, double cellSize,
                                            const Ranks& ranks, const Execution& execution)
{
  std::vector<std::vector<SkinFace>> skin;
  std::vector<std::uint64_t> keys;
  for (const Block& block : blocks)
  {
    const std::unique_ptr<CellReader> cells = block.mesh->cellReader();
    const Execution step =
        execution.step(static_cast<Index>(skin.size()), static_cast<Index>(blocks.size()));
    for (const SkinFace& face : skin.emplace_back(outerFaces(block, step)))
    {
      const PointIds& ids = cells->points(face.cell);
      std::uint64_t& key = keys.emplace_back();
      for (const int point : face.points)
      {
        key += keyOfPlace(block.mesh->point(ids[point]), cellSize);
      }
    }
  }

  std::vector<std::uint64_t> all = ranks.allGather(keys);
  std::sort(all.begin(), all.end());
  auto key = keys.begin();
  for (std::vector<SkinFace>& faces : skin)
  {
    std::vector<SkinFace> alone;
    for (SkinFace& face : faces)
    {
      if (const auto [first, last] = std::equal_range(all.begin(), all.end(), *key++);
          last - first == 1)
      {
        alone.push_back(std::move(face));
      }
    }
    faces = std::move(alone);
  }
  return skin;
}

} // namespace ft
