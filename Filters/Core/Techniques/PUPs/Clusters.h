#pragma once

#include "Core/Techniques/PUPs/ControlNet.h"

namespace ft::pups
{

/// A number for each point of a net.
using Labels = std::vector<int>;

constexpr int black = 0;
constexpr int white = 1;
/// In place of a cluster's number, for a point between clusters.
constexpr int noCluster = -1;

/// Splits the net into connected groups of `size` or `size` - 1 points, or fewer where hemmed in.
Labels smallGroups(const ControlNet& net, int size, const Random& random,
                   const Execution& execution);

enum class Traversal
{
  BreadthFirst,
  DepthFirst
};

/// Grows one cluster of at most `size` points after another, and rings each with noCluster
/// (Fig. 21).
Labels traversalClusters(const ControlNet& net, Traversal traversal, int size, const Random& random,
                         const Execution& execution);

/// Lets `count` clusters take turns to claim the adjacent point nearest to their centre (Fig. 25).
Labels roundRobinClusters(const ControlNet& net, int count, const Random& random,
                          const Execution& execution);

/// White for the points that have a neighbour in another cluster.
Labels clusterBorders(const ControlNet& net, const Labels& clusters, const Execution& execution);

/// Makes the neighbours of white points white.
Labels widened(const ControlNet& net, const Labels& labels, const Execution& execution);

/// Tests whether an edge is longer than `factor` times the mean length of the edges at its two
/// ends.
class LongEdgeTest
{
public:
  LongEdgeTest(const ControlNet& net, double factor, const Execution& execution);

  bool operator()(int point, const Edge& edge) const
  {
    return norm(net_.axis(point, edge)) > halfLimits_[point] + halfLimits_[edge.to];
  }

private:
  const ControlNet& net_;
  std::vector<double> halfLimits_;
};

/// Whitens a short path for each edge of the white points' own triangulation (section 5.1). Paths
/// prefer points that are white already. Given `avoid`, they take a long edge only to save a far
/// longer way round.
Labels connected(const ControlNet& net, Labels labels, const LongEdgeTest* avoid,
                 const Execution& execution);

/// Adds a point in the middle of each long edge between white points, and triangulates again.
/// Returns, for each point of the new net, the old one that it is or stems from.
std::vector<int> splitLongEdges(ControlNet& net, const Labels& labels, double factor,
                                const Execution& execution);

} // namespace ft::pups
