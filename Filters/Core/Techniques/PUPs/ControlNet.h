#pragma once

#include "Core/Grid/Lattice.h"
#include "Core/Grid/Vec3.h"
#include "Core/Runtime/LargeVector.h"
#include "Core/Runtime/ProgressCounter.h"
#include "Core/Runtime/Random.h"

namespace ft::pups
{

/// Control points lie on a grid with this many steps per pixel. That keeps the triangulation's
/// tests exact, and a point's periodic copies exact translates of it.
constexpr double stepsPerPixel = 1024;

/// The most memory that a control point takes at any stage, its share of the output included.
constexpr double bytesPerPoint = 400;
constexpr double mostPoints = 1e8;

/// The far end of an edge: a point, or on a periodic lattice its copy some periods away.
struct Edge
{
  bool wraps() const { return periodsX != 0 || periodsY != 0; }

  int to = 0;
  std::int8_t periodsX = 0;
  std::int8_t periodsY = 0;
};

/// Points in lattice coordinates, and their Delaunay graph.
struct ControlNet
{
  struct Edges
  {
    const Edge* begin() const { return first; }
    const Edge* end() const { return first + count; }

    const Edge* first;
    int count;
  };

  int size() const { return static_cast<int>(points.size()); }

  /// A point's edges, anticlockwise around it.
  Edges edgesOf(int point) const
  {
    return {edges.data() + firstEdge[point], firstEdge[point + 1] - firstEdge[point]};
  }

  /// Where an edge leads.
  Vec3 position(const Edge& edge) const
  {
    return points[edge.to] +
           Vec3{1.0 * edge.periodsX * lattice.size[0], 1.0 * edge.periodsY * lattice.size[1]};
  }

  /// The vector along one of a point's edges.
  Vec3 axis(int point, const Edge& edge) const { return position(edge) - points[point]; }

  /// The length of the shortest way between two points, which may cross a periodic border.
  double distance(int from, int to) const;

  Lattice lattice;
  std::vector<Vec3> points;
  std::vector<int> firstEdge;
  LargeVector<Edge> edges;
};

/// Calls `visit(point)` in parallel for the numbers from 0 to `count` - 1.
template <class Visit> void forEachPoint(int count, const Execution& execution, const Visit& visit)
{
  execution.forItems(count, 1 << 15, [&](int point) { visit(point); });
}

/// Calls `visit(point, edge)` in turn for each edge between two points, from its lower end.
template <class Visit>
void forEdges(const ControlNet& net, const Execution& execution, const Visit& visit)
{
  ProgressCounter countStep(execution, net.size());
  for (int point = 0; point < net.size(); ++point)
  {
    countStep();
    for (const Edge& edge : net.edgesOf(point))
    {
      if (edge.to > point)
      {
        visit(point, edge);
      }
    }
  }
}

/// The nearest place for a control point, inside the period along periodic axes.
Vec3 snapped(const Vec3& position, const Lattice& lattice);

/// The old points that each new one stands for.
struct Merged
{
  /// For each new point, the entry in `list` of the first of its old ones.
  std::vector<int> firstOf(const std::vector<int>& list) const;

  /// Those of point i lie in `old` from `starts[i]` up to `starts[i + 1]`, in their old order.
  std::vector<int> starts;
  std::vector<int> old;
};

/// Sorts snapped points by y and x and keeps one of each.
Merged mergeDuplicates(std::vector<Vec3>& points, const Execution& execution);

/// Whether some point lies clearly off the line through the others.
bool spanAnArea(const std::vector<Vec3>& points);

/// Builds the Delaunay graph of distinct, snapped points, which lie at most three of the lattice's
/// longest sides outside it. Along a periodic axis, the points near a border are copied beyond the
/// opposite one first, so that edges cross it. Where only one axis is periodic, an edge on the hull
/// that crosses the border may be known to only one of its ends.
ControlNet triangulate(std::vector<Vec3> points, const Lattice& lattice,
                       const Execution& execution);

/// The numbers from 0 to `count` - 1 in random order.
std::vector<int> shuffled(int count, const Random& random, const Execution& execution);

} // namespace ft::pups
