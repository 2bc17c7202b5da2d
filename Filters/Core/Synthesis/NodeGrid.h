#pragma once

#include "Core/Synthesis/Kernels.h"
#include "Core/Synthesis/Steering.h"

namespace ft::synthesis
{

/// A pixel of one level of the Fast search.
struct Node
{
  enum State : std::uint8_t
  {
    Absent, ///< it has no direction, or is not needed
    Unset,
    Free,
    Pinned ///< it shows a known picture
  };

  bool hasSource() const { return state >= Free; }

  Placement placement;
  Source source;
  State state;
};

/// A node along one axis, seen from a pixel.
struct NodeLink
{
  /// -1 if there is none.
  int index = -1;
  /// From the node to the pixel.
  float offset = 0;
  /// For linear interpolation.
  float weight = 0;
};

/// The nodes in a box of a lattice, at the multiples of a spacing.
class NodeGrid
{
public:
  /// Leaves the nodes unset.
  NodeGrid(const Lattice& lattice, const Box& pixels, int spacing)
    : lattice_(lattice), spacing_(spacing)
  {
    Box box;
    for (int axis = 0; axis < 3; ++axis)
    {
      box.begin[axis] = (pixels.begin[axis] + spacing - 1) / spacing;
      box.end[axis] = (pixels.end[axis] + spacing - 1) / spacing;
    }
    nodes = Raster<Node>(box);
  }

  NodeGrid clone() const
  {
    NodeGrid copy(lattice_, {}, spacing_);
    copy.nodes = nodes.clone();
    return copy;
  }

  int spacing() const { return spacing_; }
  const Box& box() const { return nodes.box(); }

  /// The nodes before, at and after node `index`.
  std::array<NodeLink, 3> beside(int axis, int index) const
  {
    const int pixel = index * spacing_;
    const int last = (lattice_.size[axis] - 1) / spacing_;
    const NodeLink before = index > 0 ? link(axis, index - 1, spacing_)
                            : lattice_.periodic[axis]
                                ? link(axis, last, lattice_.size[axis] - last * spacing_)
                                : NodeLink();
    return {before, link(axis, index, 0), after(axis, pixel)};
  }

  /// The nodes that interpolate at a pixel.
  std::array<NodeLink, 2> around(int axis, int pixel) const
  {
    NodeLink low = link(axis, pixel / spacing_, pixel % spacing_);
    NodeLink high = pixel % spacing_ > 0 ? after(axis, pixel) : NodeLink();
    high.weight = high.index >= 0 ? low.offset / (low.offset - high.offset) : 0;
    low.weight = 1 - high.weight;
    return {low, high};
  }

  /// Calls `visit(node, x, y, z)` for every combination of links that leads to a node with a
  /// source.
  template <class Xs, class Ys, class Zs, class Visit>
  void forLinked(const Xs& xs, const Ys& ys, const Zs& zs, const Visit& visit) const
  {
    for (const NodeLink& z : zs)
    {
      for (const NodeLink& y : ys)
      {
        if (z.index < 0 || y.index < 0)
        {
          continue;
        }
        const Node* row = nodes.at(box().begin[0], y.index, z.index);
        for (const NodeLink& x : xs)
        {
          if (x.index >= 0 && row[x.index - box().begin[0]].hasSource())
          {
            visit(row[x.index - box().begin[0]], x, y, z);
          }
        }
      }
    }
  }

  Raster<Node> nodes;

private:
  NodeLink link(int axis, int index, int offset) const
  {
    const bool inside = index >= box().begin[axis] && index < box().end[axis];
    return {inside ? index : -1, static_cast<float>(offset)};
  }

  NodeLink after(int axis, int pixel) const
  {
    const int index = pixel / spacing_ + 1;
    return index * spacing_ < lattice_.size[axis] ? link(axis, index, pixel - index * spacing_)
           : lattice_.periodic[axis]              ? link(axis, 0, pixel - lattice_.size[axis])
                                                  : NodeLink();
  }

  Lattice lattice_;
  int spacing_;
};

} // namespace ft::synthesis
