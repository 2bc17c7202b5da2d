#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Vec3.h"

namespace ft
{

/// Finds the items near a position on a lattice, across periodic borders too.
template <class Item> class PointGrid
{
public:
  /// Cells are at least `cellWidth` pixels wide. Searches of about that radius are the fastest.
  PointGrid(const Lattice& lattice, double cellWidth)
  {
    cells_.periodic = lattice.periodic;
    for (int axis = 0; axis < lattice.dimension(); ++axis)
    {
      cells_.size[axis] = std::max(1, static_cast<int>(lattice.size[axis] / cellWidth));
      scale_[axis] = 1.0 * cells_.size[axis] / lattice.size[axis];
    }
    newest_.assign(cells_.box().count(), none);
  }

  Index size() const { return static_cast<Index>(entries_.size()); }

  void add(const Vec3& position, const Item& item)
  {
    const Index cell =
        cells_.box().offset(cellOf(0, position), cellOf(1, position), cellOf(2, position));
    entries_.push_back({item, cell, newest_[cell]});
    newest_[cell] = size() - 1;
  }

  /// Forgets all but the first `count` items.
  void truncate(Index count)
  {
    for (; size() > count; entries_.pop_back())
    {
      newest_[entries_.back().cell] = entries_.back().older;
    }
  }

  /// Whether `test(item)` holds for any item in the cells within `radius` of `position`. It sees
  /// an item twice if the search reaches all the way round a periodic axis.
  template <class Test> bool anyNear(const Vec3& position, double radius, const Test& test) const
  {
    const Pixel centre{cellOf(0, position), cellOf(1, position), cellOf(2, position)};
    const int reach =
        static_cast<int>(std::ceil(radius * std::max({scale_.x, scale_.y, scale_.z})));
    // Offsets run 0, -1, 1, -2 and so on, as the nearest cells are the likeliest to end the search.
    const auto next = [](int offset) { return offset < 0 ? -offset : -offset - 1; };
    for (int dz = 0; dz >= (cells_.dimension() == 3 ? -reach : 0); dz = next(dz))
    {
      const int z = cells_.wrap(2, centre[2] + dz);
      for (int dy = 0; dy >= -reach && z >= 0; dy = next(dy))
      {
        const int y = cells_.wrap(1, centre[1] + dy);
        for (int dx = 0; dx >= -reach && y >= 0; dx = next(dx))
        {
          const int x = cells_.wrap(0, centre[0] + dx);
          for (Index i = x < 0 ? none : newest_[cells_.box().offset(x, y, z)]; i != none;
               i = entries_[i].older)
          {
            if (test(entries_[i].item))
            {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

private:
  static constexpr Index none = -1;

  struct Entry
  {
    Item item;
    Index cell;
    Index older;
  };

  int cellOf(int axis, const Vec3& position) const
  {
    const double cell = std::floor(position[axis] * scale_[axis]);
    // On a periodic axis, a position may lie more cells away than an int can count.
    return cells_.wrapOrClamp(
        axis, static_cast<int>(std::abs(cell) < 1e9 ? cell : std::fmod(cell, cells_.size[axis])));
  }

  Lattice cells_;
  Vec3 scale_;
  /// For each cell, the head of a list that is linked through Entry::older.
  std::vector<Index> newest_;
  std::vector<Entry> entries_;
};

} // namespace ft
