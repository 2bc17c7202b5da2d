#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Geometry/Spans.h"

namespace ft
{

/// Sorts a block's cells into buckets by place, so that a slice or a zoom reads only those near it.
/// It takes two bytes a cell and one pass over them, in any order, and no sorting.
class CellIndex
{
public:
  /// Tells whether a cell is picked. By default all are.
  struct Choice
  {
    bool operator()(Index cell) const { return buckets == nullptr || picked[buckets[cell]] != 0; }

    const std::uint16_t* buckets = nullptr;
    std::vector<std::uint8_t> picked;
  };

  /// Picks the buckets whose world bounds pass a test. The first call builds the index, and later
  /// ones must give a block with the same cells.
  Choice choose(const Block& block, const Execution& execution,
                const std::function<bool(const Spans&)>& mayHold);

private:
  void build(const Block& block, const Execution& execution);

  std::vector<std::uint16_t> buckets_;
  std::vector<Spans> bounds_;
};

} // namespace ft
