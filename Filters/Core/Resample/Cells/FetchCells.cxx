#include "Core/Resample/Cells/FetchCells.h"

#include "Core/Data/Parcel.h"
#include "Core/Resample/Cells/Footprint.h"

namespace ft
{

Blocks fetchCells(const Blocks& blocks, const InputGeometry& geometry, const Frame& frame,
                  const Box& box, bool neighbours, const Ranks& ranks, const Execution& execution)
{
  std::vector<double> margin{0};
  for (std::size_t b = 0; b < blocks.size() && neighbours; ++b)
  {
    margin[0] = std::max(margin[0], Footprint(blocks[b], geometry, frame).widestCell(execution));
  }
  ranks.max(margin);

  const std::vector<Box> requests = ranks.allGather(std::vector{box});
  std::vector<std::string> parcels(ranks.count());
  for (const Block& block : blocks)
  {
    std::vector<Footprint::Mark> marks;
    for (const auto& run :
         Footprint(block, geometry, frame).cellsNear(frame.lattice().box(), margin[0], execution))
    {
      marks.insert(marks.end(), run.begin(), run.end());
    }
    for (int rank = 0; rank < ranks.count(); ++rank)
    {
      std::vector<Index> cells;
      for (const Footprint::Mark& mark : marks)
      {
        // A cell across a seam has two marks.
        if (rank != ranks.index() && !mark.pixels.intersection(requests[rank]).empty() &&
            (cells.empty() || cells.back() != mark.cell))
        {
          cells.push_back(mark.cell);
        }
      }
      if (!cells.empty())
      {
        packCells(block, cells, Footprint(block, geometry, frame).divisions(), parcels[rank]);
      }
    }
  }
  return unpack(ranks.exchange(std::move(parcels)));
}

} // namespace ft
