#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Field/Statistics.h"

namespace ft
{

/// A box, by its range along each axis.
using Spans = std::array<Range, 3>;

inline void include(Spans& bounds, const Vec3& position)
{
  bounds[0].include({position.x, position.x});
  bounds[1].include({position.y, position.y});
  bounds[2].include({position.z, position.z});
}

inline void include(Spans& bounds, const Spans& other)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    bounds[axis].include(other[axis]);
  }
}

inline bool holds(const Spans& bounds, const Vec3& position)
{
  const auto on = [&](int axis) {
    return position[axis] >= bounds[axis].low && position[axis] <= bounds[axis].high;
  };
  return on(0) && on(1) && on(2);
}

inline Spans boundsOf(const Vec3* positions, std::size_t count)
{
  Spans bounds;
  for (std::size_t i = 0; i < count; ++i)
  {
    include(bounds, positions[i]);
  }
  return bounds;
}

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
