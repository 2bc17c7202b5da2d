#include "Core/Resample/FineWindows.h"

#include "Core/Geometry/Spans.h"

#include <atomic>

namespace ft
{
namespace
{

/// Cells are counted in square bins, and a tile of bins gives one window.
constexpr int binSide = 4;
constexpr int binsPerTile = 32;
constexpr int margin = 8;
constexpr double mostPixels = 16e6;

/// For each bin: how many cells that are finer than a pixel lie in it, and then the sum of their
/// widths' logarithms, in sixteenths of a halving.
std::vector<Index> countFineCells(const MeasuredInput& input, const Frame& frame, const Box& bins,
                                  const Execution& execution)
{
  std::vector<std::atomic<Index>> sums(2 * bins.count());
  const bool solid = input.geometry().flatAxis < 0;
  for (const Block& block : input.blocks())
  {
    forSolidCells(block, execution, [&](Index, Index, int dimension, CellIds points) {
      Spans spans;
      for (const Index id : points)
      {
        include(spans, frame.toLattice(block.mesh->point(id)));
      }
      const auto& [x, y, z] = spans;
      const double width = std::sqrt((x.high - x.low) * (y.high - y.low));
      const Vec3 bin = (0.5 / binSide) * Vec3{x.low + x.high, y.low + y.high};
      if (dimension == input.geometry().dimension && width > 0 && width < 0.75 &&
          (!solid || (z.low < 1e-6 && z.high > -1e-6)) && bin.x >= 0 && bin.x < bins.end[0] &&
          bin.y >= 0 && bin.y < bins.end[1])
      {
        const Index at = 2 * bins.offset(static_cast<int>(bin.x), static_cast<int>(bin.y));
        ++sums[at];
        sums[at + 1] += std::lround(-16 * std::log2(width));
      }
    });
  }
  return {sums.begin(), sums.end()};
}

} // namespace

std::vector<FineWindow> fineWindows(const MeasuredInput& input, const Frame& frame,
                                    const Ranks& ranks, const Execution& execution)
{
  const Box whole = frame.lattice().box();
  const Box bins = Box::ofSize((whole.end[0] - 1) / binSide + 1, (whole.end[1] - 1) / binSide + 1);
  std::vector<Index> sums = countFineCells(input, frame, bins, execution);
  ranks.sum(sums);

  // Each part with the number of fine pixels that one of its own should get along a side.
  std::vector<std::pair<Box, double>> parts;
  for (const Box& tile : bins.split(binsPerTile))
  {
    Box crowded{tile.end, tile.begin};
    double factor = 0;
    for (Index i = 0; i < tile.count(); ++i)
    {
      const Pixel bin = tile.pixelAt(i);
      // A few slivers hold no vortex.
      if (const Index* sum = &sums[2 * bins.offset(bin[0], bin[1])]; sum[0] >= 8)
      {
        factor = std::max(factor, 3 * std::exp2(sum[1] / (16.0 * sum[0])));
        for (int axis = 0; axis < 2; ++axis)
        {
          crowded.begin[axis] = std::min(crowded.begin[axis], bin[axis]);
          crowded.end[axis] = std::max(crowded.end[axis], bin[axis] + 1);
        }
      }
    }
    if (factor > 0)
    {
      parts.emplace_back(Box{{binSide * crowded.begin[0], binSide * crowded.begin[1], 0},
                             {binSide * crowded.end[0], binSide * crowded.end[1], 1}},
                         factor);
    }
  }

  std::vector<FineWindow> windows;
  for (const auto& [pixels, wanted] : parts)
  {
    const Box reach = pixels.grown(margin, 2).intersection(whole);
    const double room = mostPixels / std::max<double>(parts.size(), 4) / reach.count();
    const auto factor = static_cast<int>(std::min(wanted, std::sqrt(room)));
    const Lattice lattice{{factor * (reach.size(0) - 1) + 1, factor * (reach.size(1) - 1) + 1, 1}};
    windows.push_back(
        {pixels, frame.resampled(lattice, firstPoint(reach), {1.0 / factor, 1.0 / factor})});
  }
  return windows;
}

} // namespace ft
