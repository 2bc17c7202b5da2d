#pragma once

#include "Core/Packing/Quadtree.h"

namespace ft::packing
{

/// What one task finds: darts, and the cells whose candidates are still to be tried.
struct Finds
{
  std::vector<Dart> darts;
  std::vector<Cell> cells;
};

/// The finds of all tasks, which stay apart because joining them would be serial.
using Pass = std::vector<Finds>;

/// Calls `task(index, finds)` in parallel.
template <class Task> Pass sweep(Index count, const Execution& execution, const Task& task)
{
  Pass pass(count);
  execution.forEachWith<Finds>(count, [&](Index index, Finds& scratch) {
    Finds finds = std::move(scratch);
    finds.darts.clear();
    finds.cells.clear();
    task(index, finds);
    pass[index] = finds;
    scratch = std::move(finds);
  });
  return pass;
}

/// One round of gap filling, counted from 0: tries the cells that the `last` pass left. Returns the
/// darts that miss all samples, and the quarters of those cells that may still have room.
Pass searchGaps(const Quadtree& tree, const Ellipses& samples, const Pass& last, int round,
                const Execution& execution);

} // namespace ft::packing
