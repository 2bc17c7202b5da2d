#pragma once

#include "Core/Techniques/Synthesis/Steering.h"

#include <boost/container/static_vector.hpp>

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
struct Node
{
  enum State : std::uint8_t
  {
    Absent, ///< it has no direction, or is not needed
    Unset,  ///< it has no source yet
    Free,   ///< its source may still change
    Pinned  ///< its source matches a known picture, and stays
  };

  bool hasSource() const { return state >= Free; }

  ExemplarMap map;
  Source source;
  State state;
};

/// A row of nodes. Each of their numbers has a plane of its own, so that vectors load them whole.
template <class Float> struct NodeRow
{
  /// The first plane of each member.
  enum Plane
  {
    Heading = 0,
    U = 2,
    V = 5,
    Sources = 8,
    States = 11,
    Planes
  };

  Float* plane(int index) const { return numbers + Index{index} * length; }

  /// Starts to fetch a stretch of the row's memory, measured in nodes. It ignores the planes, so
  /// only calls that cover the whole row fetch any node whole.
  FT_PREFETCHES void prefetch(int first, int count) const
  {
    if (first < length)
    {
      ft::prefetch(numbers + Index{first} * Planes,
                   Index{Planes} * std::min(count, length - first));
    }
  }

  Node operator[](int i) const
  {
    const auto at = [&](int index) { return plane(index)[i]; };
    return {{{at(0), at(1)}, {at(2), at(3), at(4)}, {at(5), at(6), at(7)}},
            {at(8), at(9), at(10)},
            stateOf(i)};
  }

  Node::State stateOf(int i) const
  {
    return static_cast<Node::State>(static_cast<int>(plane(States)[i]));
  }

  void setSource(int i, const Source& source, Node::State state) const
  {
    plane(Sources)[i] = source.u;
    plane(Sources + 1)[i] = source.v;
    plane(Sources + 2)[i] = source.sign;
    plane(States)[i] = state;
  }

  void set(int i, const Node& node) const
  {
    plane(Heading)[i] = node.map.heading[0];
    plane(Heading + 1)[i] = node.map.heading[1];
    for (int axis = 0; axis < 3; ++axis)
    {
      plane(U + axis)[i] = node.map.u[axis];
      plane(V + axis)[i] = node.map.v[axis];
    }
    setSource(i, node.source, node.state);
  }

  Float* numbers;
  int length;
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

/// One link along x for each of a series of nodes or pixels, laid out for the vector kernels.
struct LinkSeries
{
  int count = 0;
  /// Link i leads to node `start + i * stride`, unless it crosses a periodic border.
  int start = 0;
  int stride = 1;
  /// These are padded with one vector's length of empty links. Indices count from the row's first
  /// node.
  std::vector<int> index;
  std::vector<float> offset;
  std::vector<float> weight;
};

/// Links each of a series of nodes or pixels to one node of the row `nodes`.
struct LinkedRow
{
  NodeRow<const float> nodes;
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

/// The nodes in a box of a lattice, at the multiples of a spacing.
class NodeGrid
{
public:
  /// Each row must be cleared before its first use.
  NodeGrid(const Lattice& lattice, const Box& pixels, int spacing)
    : lattice_(lattice), spacing_(spacing)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      box_.begin[axis] = (pixels.begin[axis] + spacing - 1) / spacing;
      box_.end[axis] = (pixels.end[axis] + spacing - 1) / spacing;
    }
    Box padded = box_;
    padded.begin[0] = -spareBefore;
    padded.end[0] = NodeRow<float>::Planes * box_.size(0) + spareAfter;
    numbers_ = Raster<float>(padded);
  }

  NodeGrid clone() const
  {
    NodeGrid copy(lattice_, {}, spacing_);
    copy.box_ = box_;
    copy.numbers_ = numbers_.clone();
    return copy;
  }

  int spacing() const { return spacing_; }
  const Box& box() const { return box_; }

  /// Its nodes count from the box's first.
  NodeRow<float> row(int y, int z) { return {numbers_.at(0, y, z), box_.size(0)}; }
  NodeRow<const float> row(int y, int z) const { return {numbers_.at(0, y, z), box_.size(0)}; }

  /// Makes a row's nodes absent.
  void clear(int y, int z)
  {
    std::fill_n(numbers_.at(-spareBefore, y, z), numbers_.box().size(0), 0.0F);
  }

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

  /// The series of the links `linkOf(0)` to `linkOf(count - 1)`, which lead to node `first` and
  /// then to each or to every other one.
  template <class LinkOf>
  LinkSeries series(int first, int stride, int count, const LinkOf& linkOf) const
  {
    LinkSeries links{count, first - box_.begin[0], stride};
    for (int i = 0; i < count + 16; ++i)
    {
      const NodeLink x = i < count ? linkOf(i) : NodeLink();
      links.index.push_back(x.index < 0 ? -1 : x.index - box().begin[0]);
      links.offset.push_back(x.offset);
      links.weight.push_back(x.weight);
    }
    return links;
  }

  /// Adds a LinkedRow for every combination of one of `xs`, `ys` and `zs` whose row exists.
  void addRows(std::initializer_list<const LinkSeries*> xs, std::initializer_list<NodeLink> ys,
               std::initializer_list<NodeLink> zs, LinkedRows& rows) const
  {
    for (const NodeLink& z : zs)
    {
      for (const NodeLink& y : ys)
      {
        for (const LinkSeries* x : xs)
        {
          if (y.index >= 0 && z.index >= 0)
          {
            rows.push_back({row(y.index, z.index), x, y, z});
          }
        }
      }
    }
  }

  /// The links from the pixels `first`, `first + spacing()` and so on below `end` to the nodes that
  /// interpolate there.
  std::array<LinkSeries, 2> aroundEach(int first, int end) const
  {
    const auto to = [&](int side) {
      return series(first / spacing_ + side, 1, (end - first + spacing_ - 1) / spacing_,
                    [&](int i) { return around(0, first + i * spacing_)[side]; });
    };
    return {to(0), to(1)};
  }

  /// Adds the rows of nodes that interpolate at (y, z), with links along x from aroundEach().
  void addRowsAround(const std::array<LinkSeries, 2>& xs, int y, int z, LinkedRows& rows) const
  {
    const std::array<NodeLink, 2> ys = around(1, y);
    const std::array<NodeLink, 2> zs = around(2, z);
    addRows({&xs[0], &xs[1]}, {ys[0], ys[1]}, {zs[0], zs[1]}, rows);
  }

private:
  /// A vector may begin one node before a row, and read two vectors' length past its last one.
  static constexpr int spareBefore = 1;
  static constexpr int spareAfter = 33;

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
  Box box_;
  Raster<float> numbers_;
};

} // namespace ft::synthesis
