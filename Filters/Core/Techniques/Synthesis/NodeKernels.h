#pragma once

#include "Core/Techniques/Synthesis/Appearance.h"
#include "Core/Techniques/Synthesis/NodeGrid.h"

#include <boost/container/static_vector.hpp>

/// The loops of the Fast search. A vector holds one node or pixel in each lane, and all instruction
/// sets give the same bits.
namespace ft::synthesis
{

/// How a neighbour proposes the position in the exemplar that would continue its own patch.
struct Proposing
{
  bool undirected = false;
  bool bend = false;
  /// The weight of a neighbour across the field, and of a diagonal one, against one along it.
  float acrossWeight = 1;
  float diagonalWeight = 1;
};

/// One link along x for each of a series of nodes or pixels.
struct LinkSeries
{
  /// Appends a link to a node of a grid over `box`.
  void add(const NodeLink& link, const Box& box)
  {
    index.insert(index.begin() + count, link.index < 0 ? -1 : link.index - box.begin[0]);
    start.insert(start.begin() + count, std::max(0, index[count]) * sizeof(Node) / sizeof(float));
    weight.insert(weight.begin() + count, link.weight);
    offset.insert(offset.begin() + count++, link.offset);
    leadsAnywhere |= link.index >= 0;
  }

  int count = 0;
  bool leadsAnywhere = false;
  /// Indices count from the row's first node. One vector's length of empty links follows the last.
  std::vector<int> index = std::vector<int>(16, -1);
  /// Where in the row the node's numbers start; for an empty link, the first node's.
  std::vector<Index> start = std::vector<Index>(16);
  std::vector<float> offset = std::vector<float>(16);
  std::vector<float> weight = std::vector<float>(16);
};

/// Links each of a series of nodes or pixels to one node of the row `nodes`.
struct LinkedRow
{
  const Node* nodes;
  const LinkSeries* x;
  NodeLink y;
  NodeLink z;
  /// A factor on the weight of what these nodes propose.
  float importance = 1;
};

/// A node has at most eight neighbours in its plane, one above and one below, and its own self in
/// the frame before. The list is on the stack, because on the heap the lists of two threads could
/// share a cache line.
using LinkedRows = boost::container::static_vector<LinkedRow, 11>;

/// Adds a LinkedRow for every combination of one of `xs`, `ys` and `zs` that leads to a node.
inline void addRows(const Raster<Node>& nodes, std::initializer_list<const LinkSeries*> xs,
                    std::initializer_list<NodeLink> ys, std::initializer_list<NodeLink> zs,
                    LinkedRows& rows)
{
  for (const NodeLink& z : zs)
  {
    for (const NodeLink& y : ys)
    {
      for (const LinkSeries* x : xs)
      {
        if (x->leadsAnywhere && y.index >= 0 && z.index >= 0)
        {
          rows.push_back({nodes.at(nodes.box().begin[0], y.index, z.index), x, y, z});
        }
      }
    }
  }
}

/// The nodes of one row that `own` links to, from `begin` up to `end`. No two of them are
/// neighbours, so they can be changed at the same time.
struct NodeRun
{
  Node* row;
  const LinkSeries& own;
  int begin;
  int end;
  /// The nodes that propose to them.
  const LinkedRows& others;
  /// Optional: a row of the same length to prefetch, because it is needed soon.
  const Node* ahead = nullptr;
};

/// Gives each unset or free node that has a proposal the position that looks most like their
/// weighted mean: one of them, or one from the index if that is much closer, then moved by a
/// fraction of a pixel.
void reconcile(const Appearance& appearance, const Proposing& proposing, const NodeRun& run);

/// For a run of one node: the position closest to `descriptor`, among the proposals and all of the
/// index.
Source findClosest(const Appearance& appearance, const Proposing& proposing, const NodeRun& run,
                   const Descriptor& descriptor);

/// Adds the weighted tones of a row's patches at the pixels that are linked to it. `sums` has a
/// column for each link, the empty ones too, a row for each channel, and a last row for the
/// weights.
void addPatches(const ScaledExemplar& exemplar, const LinkedRow& row, Raster<float>& sums);

} // namespace ft::synthesis
