#pragma once

#include "Core/Techniques/Synthesis/Steering.h"

namespace ft::synthesis
{

/// A position in the exemplar for an output pixel.
struct Source
{
  float u;
  float v;
  /// 1, or -1 if the exemplar lies against the map's heading, as an undirected field allows.
  float sign;
};

/// A grid point of one level of the Fast search, with the patch of the exemplar that lies there.
/// The vector kernel reads it as three groups of four numbers.
struct Node
{
  enum State : std::int32_t
  {
    Absent, ///< it has no direction, or is not needed
    Unset,  ///< it has no source yet
    Free,   ///< its source may still change
    Pinned  ///< its source matches a known picture, and stays
  };

  bool hasSource() const { return state >= Free; }

  Source source;
  State state;
  ExemplarMap map;
};

/// The link from a pixel, or from a node, to a node near it along one axis.
struct NodeLink
{
  /// The node's index along the axis, or -1 if there is none.
  int index = -1;
  /// The offset from the node to the pixel, in pixels.
  float offset = 0;
  /// The node's weight in a linear interpolation at the pixel.
  float weight = 0;
};

/// The nodes in a box of a lattice, at the multiples of a spacing.
class NodeGrid
{
public:
  /// Leaves the nodes unset.
  NodeGrid(const Lattice& lattice, Box pixels, int spacing) : lattice_(lattice), spacing_(spacing)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      pixels.begin[axis] = (pixels.begin[axis] + spacing - 1) / spacing;
      pixels.end[axis] = (pixels.end[axis] + spacing - 1) / spacing;
    }
    nodes = Raster<Node>(pixels);
  }

  int spacing() const { return spacing_; }
  const Box& box() const { return nodes.box(); }

  /// The nodes before, at and after node `index`.
  std::array<NodeLink, 3> beside(int axis, int index) const
  {
    const int last = (lattice_.size[axis] - 1) / spacing_;
    const NodeLink before = index > 0 ? link(axis, index - 1, spacing_)
                            : lattice_.periodic[axis]
                                ? link(axis, last, lattice_.size[axis] - last * spacing_)
                                : NodeLink();
    return {before, link(axis, index, 0), after(axis, index * spacing_)};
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
